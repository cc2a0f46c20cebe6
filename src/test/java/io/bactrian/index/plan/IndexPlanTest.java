package io.bactrian.index.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IndexPlanTest {
    private static final String DISCOVERING = "line: {token: [a], auto_key_detect: true, auto_text_keys: [x, y]}";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {scan_index: true, ttl: 7, max_text_len: 2048, log_reduce: false, keys: {}} | {scan_index: true, ttl: 30}
            {line: {token: [a, b, a], chn: false, include_keys: []}}                    | {line: {token: [b, a]}}
            {keys: {k: {type: text, alias: "", caseSensitive: false, token: []}}}       | {keys: {k: {type: text, doc_value: false}}}
            {keys: {k: {type: json, json_keys: {}, max_depth: -1}}}                     | {keys: {k: {type: json}}}
            {keys: {k: {type: long, token: [a]}}}                                       | {keys: {k: {type: long}}}
            {scan_index: true, log_reduce_white_list: [a]}                              | {scan_index: true}
            {scan_index: true, future: {ratio: 1.0, other: null}}                       | {scan_index: true, future: {ratio: 1}}
            {keys: {k: {type: json, token: [a], json_keys: {l: {type: text, token: [a]}}}}} | {keys: {k: {type: json, token: [a], json_keys: {l: {type: text}}}}}
            """)
    void isNotDrift(String live, String file) {
        assertThat(Indexes.plan(live, file, DesiredIndex.Mode.WHOLE).changes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {type: long}                            | {type: long, doc_value: true}           | change keys.k.doc_value | false | []
            {type: long, doc_value: true}           | {type: long, doc_value: false}          | change keys.k.doc_value | true  | [k]
            {type: long, doc_value: true}           | {type: long}                            | remove keys.k.doc_value | true  | [k]
            {type: text, doc_value: true, chn: true} | {type: long, doc_value: true}          | retype keys.k.type      | true  | [k]
            {type: long}                            | {type: long, alias: n}                  | change keys.k.alias     | false | []
            {type: long, doc_value: true, alias: o} | {type: long, doc_value: true, alias: n} | change keys.k.alias     | true  | [o]
            {type: text, token: [a]}                | {type: text, token: [b]}                | change keys.k.token     | false | []
            {type: text, token: [a]}                | {type: text}                            | remove keys.k.token     | true  | []
            {type: json, index_all: true}           | {type: json, index_all: false}          | change keys.k.index_all | true  | []
            {type: json}                            | {type: json, json_keys: {l: {type: long}}} | add keys.k.json_keys.l | false | []
            {type: json, json_keys: {l: {type: long, doc_value: true}}} | {type: json}        | remove keys.k.json_keys.l | true | [k.l]
            {type: long, future: 1}                 | {type: long, future: null}              | remove keys.k.future    | true  | []
            """)
    void marksWhatAFieldLoses(String live, String file, String change, boolean destructive, String sql) {
        IndexPlan plan = Indexes.plan("keys: {k: " + live + "}", "keys: {k: " + file + "}", DesiredIndex.Mode.WHOLE);

        assertThat(IndexChange.summary(plan.changes())).isEqualTo(change);
        assertThat(plan.needsConfirmation()).isEqualTo(destructive);
        assertThat(plan.changes().get(0).breaksSql()).hasToString(sql);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {line: {token: []}, scan_index: true}    | {scan_index: true}                       | true
            {scan_index: true, max_text_len: 8192}   | {scan_index: true}                       | true
            {scan_index: true, max_text_len: 8192}   | {scan_index: true, max_text_len: 4096}   | false
            {scan_index: true, log_reduce: true}     | {scan_index: true}                       | true
            {line: {token: []}}                      | {line: {token: [], include_keys: [a]}}   | true
            {line: {token: [], include_keys: [a]}}   | {line: {token: [], include_keys: [a, b]}} | false
            {line: {token: [], exclude_keys: [a]}}   | {line: {token: [], exclude_keys: [a, b]}} | true
            """)
    void marksWhatTheIndexLoses(String live, String file, boolean destructive) {
        assertThat(Indexes.plan(live, file, DesiredIndex.Mode.WHOLE).changes())
                .map(IndexChange::destructive)
                .containsExactly(destructive);
    }

    @Test
    void removingAJsonFieldBreaksItsLeavesInSql() {
        String live =
                "keys: {k: {type: json, json_keys: {a: {type: long, doc_value: true, alias: n}, b: {type: long}}}}";

        assertThat(Indexes.plan(live, "scan_index: true", DesiredIndex.Mode.WHOLE)
                        .losses()
                        .get(0)
                        .breaksSql())
                .containsExactly("k.a", "n");
    }

    @Test
    void keepsTheSettingsThatAFileCannotBeExpectedToName() {
        String live = """
                future: {a: 1}
                line: {token: [a], option_token: [b], auto_key_detect: true, auto_key_count_limit: 9, auto_text_keys: [x]}
                keys: {k: {type: text, token: [], embedding: m, vector_index: v, future: true}}
                """;
        IndexPlan plan =
                Indexes.plan(live, "{line: {token: [a]}, keys: {k: {type: text, token: []}}}", DesiredIndex.Mode.WHOLE);

        assertThat(plan.wanted()).isEqualTo(Indexes.tree(live));
    }

    @Test
    void discoveredFieldsStayUnlessTheFileSaysOtherwise() {
        assertThat(Indexes.plan(DISCOVERING, "line: {token: [a], auto_text_keys: [x]}", DesiredIndex.Mode.WHOLE)
                        .changes())
                .isEmpty();
        assertThat(Indexes.plan(DISCOVERING, "line: {token: [a], auto_key_detect: false}", DesiredIndex.Mode.WHOLE)
                        .wanted()
                        .at("/line/auto_text_keys"))
                .hasSize(2);
        assertThat(IndexChange.summary(
                        Indexes.plan(DISCOVERING, "line: {token: [a], auto_text_keys: []}", DesiredIndex.Mode.WHOLE)
                                .losses()))
                .isEqualTo("change line.auto_text_keys");
    }

    @Test
    void aRestoreTakesBackAKeptSettingButNotDiscoveries() {
        assertThat(Indexes.plan(DISCOVERING, "line: {token: [a]}", DesiredIndex.Mode.RESTORE)
                        .wanted())
                .isEqualTo(Indexes.tree("line: {token: [a], auto_text_keys: [x, y]}"));
    }

    @Test
    void aMergeChangesOnlyWhatItNames() {
        IndexPlan plan = Indexes.plan(
                """
                max_text_len: 4096
                keys:
                  gone: {type: long}
                  retyped: {type: text, token: [a], doc_value: true}
                  parent: {type: json, token: [a], json_keys: {follows: {type: text, token: [a]}, own: {type: text, token: [z]}}}
                """,
                "keys: {gone: null, retyped: {type: long}, parent: {token: [b]}, new: {type: double}}",
                DesiredIndex.Mode.MERGE);

        assertThat(plan.wanted()).isEqualTo(Indexes.tree("""
                max_text_len: 4096
                keys:
                  retyped: {type: long, doc_value: true}
                  parent: {type: json, token: [b], json_keys: {follows: {type: text}, own: {type: text, token: [z]}}}
                  new: {type: double}
                """));
    }

    @Test
    void aReadBackNoticesAKeptSettingThatWasDroppedOrNotRemoved() {
        String live = "{scan_index: true, kept: 1, unwanted: 2}";
        IndexPlan plan = Indexes.plan(live, "{scan_index: true, unwanted: null}", DesiredIndex.Mode.WHOLE);

        assertThat(Stream.of(live, "{scan_index: true}", "{scan_index: true, kept: 1, added_by_the_service: 3}")
                        .map(seen -> plan.isShownBy(new LiveIndex(Indexes.tree(seen), null))))
                .containsExactly(false, false, true);
    }
}
