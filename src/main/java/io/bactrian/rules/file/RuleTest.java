package io.bactrian.rules.file;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.logs.LogEvent;
import io.bactrian.rules.engine.FieldPath;
import java.util.List;

/**
 * A log, and what its file's rules must make of it.
 *
 * @param place the file and line
 * @param expect a part of the envelope, with every scalar as text
 */
public record RuleTest(
        String name, String place, LogEvent log, boolean dropped, JsonNode expect, List<FieldPath> absent) {}
