package io.bactrian.cli.watch;

import io.bactrian.console.JobReport;
import java.util.List;

/** The jobs of one process at one moment, which is an ISO 8601 instant. */
record Snapshot(String url, String time, List<JobReport> jobs, List<String> notices) {}
