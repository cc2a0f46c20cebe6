package io.bactrian.oss;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.oss.plan.BucketFolder;
import io.bactrian.oss.plan.OssSettings;
import org.junit.jupiter.api.Test;

class OssOptionRulesTest {
    private final OssConfiguration options = new OssConfiguration();

    private OssSettings settings() {
        options.setRegion("cn-hangzhou");
        return OssOptionRules.settings(options, BucketFolder.of("backups", ""));
    }

    @Test
    void partsGrowWhereTenThousandWouldNotDo() {
        options.setPartSize("100K");

        assertThat(settings().partSizeFor(1_024_000_000)).isEqualTo(102_400);
        assertThat(settings().partSizeFor(1_024_000_001)).isEqualTo(102_401);
    }

    @Test
    void ofTwoNamesForAnOptionTheOneThatIsSetLastCounts() {
        options.setFolder("/component");
        options.setSource("/endpoint");
        options.setReadTimeout(1);
        options.setRequestTimeout(2);

        assertThat(settings().source()).hasToString("/endpoint");
        assertThat(settings().requestTimeoutMillis()).isEqualTo(2);
    }
}
