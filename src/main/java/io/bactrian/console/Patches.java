package io.bactrian.console;

import java.util.Map;

/** Corrections to the scripts of Hawtio 4.2.0, made as they are served. The browser test fails when one misses. */
final class Patches {
    private static final String EACH_STEP = "for(const f of Array.from(t.children)){const t=n.length+\"\";";
    private static final Map<String, String> REPLACEMENTS = Map.of(
            // The Source tab fetches its editor from the Internet; we have a copy.
            "https://cdn.jsdelivr.net/npm/monaco-editor@0.43.0",
            "/hawtio/monaco",
            // Anything ahead of `from`, such as an error handler, blanks every diagram.
            EACH_STEP,
            EACH_STEP + "if(\"\"===a&&\"from\"!==f.localName)continue;",
            // The steps of a route from a template show no counts, because Camel prefixes their ids.
            "let k=f.getAttribute(\"_cid\")||f.getAttribute(\"id\");",
            "let k=(f.closest(\"route\").getAttribute(\"nodePrefixId\")||\"\")+f.id;");

    private Patches() {}

    static String apply(String script) {
        String patched = script;
        for (Map.Entry<String, String> replacement : REPLACEMENTS.entrySet()) {
            patched = patched.replace(replacement.getKey(), replacement.getValue());
        }
        return patched;
    }
}
