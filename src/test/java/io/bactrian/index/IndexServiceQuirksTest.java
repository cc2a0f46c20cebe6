package io.bactrian.index;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.Result;
import io.bactrian.change.ResultBody;
import io.bactrian.change.Status;
import org.junit.jupiter.api.Test;

/** What Log Service does that a client would not expect. */
class IndexServiceQuirksTest extends IndexRouteSupport {
    private Result send(String operation, String body) {
        return template.send(
                        "aliyun-sls-index:shop/access?operation=" + operation,
                        sent -> sent.getMessage().setBody(body))
                .getMessage()
                .getBody(ResultBody.class)
                .result();
    }

    private JsonNode live() {
        return sls.indexes().of(sls.logstore("shop", "access")).orElseThrow();
    }

    @Test
    void indexAllIsAlwaysSentSoNoDefaultDecides() {
        String file = "keys: {bare: {type: json, token: []}, all: {type: json, token: [], index_all: true}}";
        Result created = send("apply", file);
        assertThat(created.status()).isEqualTo(Status.COMPLETED);
        assertThat(created.data().get("warnings"))
                .singleElement()
                .asString()
                .contains("keys.bare.index_all", "it is false");
        assertThat(live().at("/keys/bare/index_all")).hasToString("false");
        assertThat(send("plan", file).status()).isEqualTo(Status.UNCHANGED);

        assertThat(send("apply&merge=true", "keys: {all: {alias: a}, more: {type: json}}")
                        .status())
                .isEqualTo(Status.COMPLETED);
        assertThat(live().at("/keys/all/index_all")).hasToString("true");
        assertThat(live().at("/keys/more/index_all")).hasToString("false");
    }

    @Test
    void aDeletionIsReadBackForAsLongAsTheIndexMayShow() {
        given(ONE_FIELD);
        sls.indexes().showDeletedFor(20);
        Result deleted = send("delete&confirm=true", "");
        assertThat(deleted.status()).isEqualTo(Status.COMPLETED);
        assertThat(deleted.verification().get("reads").asInt()).isEqualTo(21);
        assertThat(sls.calls("DeleteIndex")).isOne();
    }

    @Test
    void aDeletedIndexThatStillShowsIsNotTakenForTheOneToApply() {
        given(ONE_FIELD);
        sls.indexes().showDeletedFor(30);
        assertThat(send("delete&confirm=true", "").error().message()).contains("accepted the deletion", "still shows");
        assertThat(send("apply", ONE_FIELD).data().get("action").asText()).isEqualTo("create");
        assertThat(fields("shop", "access")).containsExactly("status");
    }

    @Test
    void aSecondDeletionWaitsForTheFirstToShow() {
        given(ONE_FIELD);
        sls.indexes().showDeletedFor(35);
        assertThat(send("delete&confirm=true", "").status()).isEqualTo(Status.INCOMPLETE);
        assertThat(send("delete&confirm=true", "").status()).isEqualTo(Status.COMPLETED);
    }

    @Test
    void aRefusedDeletionDelaysNoLaterWrite() {
        given(ONE_FIELD);
        sls.deny("DeleteIndex");
        assertThat(send("delete&confirm=true", "").status()).isEqualTo(Status.FAILED);
        long reads = sls.calls("GetIndex");
        assertThat(send("apply", ONE_FIELD).status()).isEqualTo(Status.UNCHANGED);
        assertThat(sls.calls("GetIndex")).isEqualTo(reads + 1);
    }
}
