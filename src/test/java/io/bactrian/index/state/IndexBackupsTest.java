package io.bactrian.index.state;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class IndexBackupsTest {
    @Test
    void aRegionsAddressesShareTheirBackups() {
        assertThat(IndexBackups.placeOf("https://cn-hangzhou.log.aliyuncs.com"))
                .isEqualTo(IndexBackups.placeOf("http://cn-hangzhou-intranet.log.aliyuncs.com:80"))
                .isNotEqualTo(IndexBackups.placeOf("https://cn-beijing.log.aliyuncs.com"));
    }
}
