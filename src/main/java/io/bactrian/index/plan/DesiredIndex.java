package io.bactrian.index.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.files.UserDocument;
import io.bactrian.files.UserDocument.Part;
import java.util.List;

/**
 * What someone wants of an index: the checked content of a file, and how it meets the live index.
 *
 * @param source the name of the file, for messages
 * @param given the settings as written, with the nulls that ask for a removal
 */
public record DesiredIndex(String source, ObjectNode given, Mode mode, List<String> warnings) {

    public enum Mode {
        /** What the file leaves out goes, apart from the settings that are kept and those we do not know. */
        WHOLE,
        /** What the file leaves out stays. */
        MERGE,
        /** As WHOLE, but a backup had every setting, so a known one that it lacks goes too. */
        RESTORE
    }

    public static DesiredIndex of(UserDocument document, Mode mode) {
        Part index = unwrap(document.top());
        List<String> warnings = IndexCheck.require(
                document, index, mode == Mode.MERGE ? IndexCheck.Scope.FRAGMENT : IndexCheck.Scope.WHOLE);
        ObjectNode given = index.value().deepCopy();
        return new DesiredIndex(document.name(), given.remove(SchemaLevel.RESPONSE_ONLY), mode, warnings);
    }

    /** Finds the index in one of our results, in a backup, or in the reply of one of the vendor's SDKs. */
    private static Part unwrap(Part top) {
        if (top.get("success").exists() && top.get("operation").exists()) {
            return top.get("data").get("index");
        }
        if (top.get("version").exists() && top.get("index").exists()) {
            return top.get("index");
        }
        return top.get("statusCode").exists() && top.get("body").exists() ? top.get("body") : top;
    }

    /** The whole index to send. {@code live} is empty if there is none. */
    public ObjectNode over(ObjectNode live) {
        ObjectNode wanted = new IndexMerge(mode).combine(SchemaLevel.INDEX, live, given);
        if (mode == Mode.MERGE) {
            UserDocument merged = UserDocument.of(wanted, source + " laid over the live index");
            IndexCheck.require(merged, merged.top(), IndexCheck.Scope.MERGED);
        }
        return wanted;
    }
}
