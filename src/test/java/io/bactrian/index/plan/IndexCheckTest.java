package io.bactrian.index.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.core.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IndexCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [1]                                                      | :1: must be an object
            {log_reduce: true, log_reduce_white_list: [a]}           | an index needs line
            {keys: {}, scan_index: false}                            | an index needs line
            {line: {}}                                               | line.token: is required
            {line: {token: ",;"}}                                    | line.token: must be a list of texts
            {line: {token: [1]}}                                     | line.token[0]: must be text
            {line: {token: [], include_keys: [a], exclude_keys: [b]}} | line.exclude_keys: cannot be used with include_keys
            {line: {token: [], case_sensitive: true}}                | Did you mean "caseSensitive"?
            {scan_index: true, kyes: {}}                             | kyes: unknown key. Did you mean "keys"?
            {scan_index: true, max_text_len: 63}                     | max_text_len: must be from 64 to 16384
            {scan_index: true, max_text_len: 16385}                  | max_text_len: must be from 64 to 16384
            {scan_index: true, max_text_len: 4294969344}             | max_text_len: must be a whole number
            {keys: [a]}                                              | keys: must be an object
            {keys: {a: null}}                                        | keys.a: must be an object
            {keys: {"": {type: long}}}                               | a field needs a name
            {keys: {a: {}}}                                          | keys.a.type: is required
            {keys: {a: {type: long, doc_value: "true"}}}             | keys.a.doc_value: must be true or false
            {keys: {a: {type: long, token: [x]}}}                    | keys.a.token: is for text and json fields
            {keys: {a: {type: text, json_keys: {b: {type: long}}}}}  | keys.a.json_keys: is for json fields
            {keys: {a: {type: json, json_keys: {b: {type: json}}}}}  | keys.a.json_keys.b.type: must be one of text, long, double, not
            """)
    void refuses(String index, String fault) {
        assertThatThrownBy(() -> Indexes.desired(index, DesiredIndex.Mode.WHOLE))
                .isInstanceOf(Failure.class)
                .hasMessageContaining(fault);
    }

    @Test
    void givesEveryFaultWithItsPathAndLine() {
        assertThatThrownBy(() -> Indexes.desired("""
                keys:
                  status:
                    type: integer
                  user:
                    docvalue: true
                """, DesiredIndex.Mode.WHOLE)).hasMessage("""
                index.yaml has 3 faults:
                index.yaml:3: keys.status.type: must be one of text, long, double, json, not "integer".
                index.yaml:4: keys.user.type: is required: one of text, long, double, json.
                index.yaml:5: keys.user.docvalue: unknown key. Did you mean "doc_value"?""");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {scan_index: true, hot_tier: 3}                | hot_tier: unknown key; it is sent as it is
            {keys: {a: {type: text}}}                      | keys.a.token: is not given
            {line: {token: ['\\n']}}                       | is not one character
            {scan_index: true, log_reduce_black_list: [a]} | counts only when log_reduce is true
            {scan_index: true, log_reduce: true, log_reduce_white_list: [a], log_reduce_black_list: [b]} | only one of
            """)
    void warns(String index, String warning) {
        assertThat(Indexes.desired(index, DesiredIndex.Mode.WHOLE).warnings())
                .singleElement()
                .asString()
                .contains(warning);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%s",
                "{success: true, operation: get, data: {index: %s}}",
                "{version: 1, operation: apply, index: %s}",
                "{headers: {}, statusCode: 200, body: %s}"
            })
    void findsTheIndexInWhatToolsPrintAndStripsResponseFields(String wrapping) {
        String keys = "keys: {'__tag__:x': {type: long, token: [], chn: false}}";
        DesiredIndex desired = Indexes.desired(
                wrapping.formatted("{ttl: 7, index_mode: v2, storage: pg, lastModifyTime: 1, " + keys + "}"),
                DesiredIndex.Mode.WHOLE);

        assertThat(desired.given()).isEqualTo(Indexes.tree(keys));
        assertThat(desired.warnings()).isEmpty();
    }

    @Test
    void aFragmentIsCheckedAgainOnceItIsMerged() {
        assertThatThrownBy(() ->
                        Indexes.plan("line: {token: []}", "keys: {new: {doc_value: true}}", DesiredIndex.Mode.MERGE))
                .hasMessage(
                        "index.yaml laid over the live index: keys.new.type: is required: one of text, long, double, json.");
    }
}
