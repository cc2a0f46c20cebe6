package io.bactrian.cloud;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.core.Failure;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressesTest {
    private static final Map<String, String> ENVIRONMENT = Map.of(
            "https_proxy", "http://ann:pa%40ssword@proxy:3128", "NO_PROXY", ".internal, splunk:8088,example.com");

    @ParameterizedTest
    @CsvSource({
        "cn-hangzhou.log.aliyuncs.com, https://cn-hangzhou.log.aliyuncs.com",
        "HTTP://127.0.0.1:81/, http://127.0.0.1:81",
        "[::1]:8443, https://[::1]:8443"
    })
    void hostMeansHttps(String written, String address) {
        assertThat(ServiceAddress.parse(written)).hasToString(address);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ftp://host",
                "host/path",
                "host:99999",
                "two words",
                "https://key:hunter22@host",
                "host?token=hunter22"
            })
    void otherAddressesAreRefusedWithoutTheirSecrets(String written) {
        assertThatThrownBy(() -> ServiceAddress.parse(written))
                .isInstanceOf(Failure.class)
                .hasMessageNotContaining("hunter22");
    }

    @ParameterizedTest
    @CsvSource({
        "logs.aliyuncs.com, true",
        "notexample.com, true",
        "splunk:9000, true",
        "a.example.com, false",
        "db.internal, false",
        "splunk:8088, false",
        "127.0.0.1, false",
        "http://plain, false"
    })
    void environmentDecidesOnTheProxy(String target, boolean proxied) {
        assertThat(HttpProxy.choose(null, ServiceAddress.parse(target), ENVIRONMENT))
                .isEqualTo(Optional.of(new HttpProxy("proxy", 3128, "ann", "pa@ssword"))
                        .filter(proxy -> proxied));
    }

    @Test
    void optionWinsOverTheEnvironment() {
        ServiceAddress target = ServiceAddress.parse("logs.aliyuncs.com");
        assertThat(HttpProxy.choose("none", target, ENVIRONMENT)).isEmpty();
        assertThat(HttpProxy.choose("other:8080", target, ENVIRONMENT)).get().hasToString("http://other:8080");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cn-hangzhou", "ap-southeast-1", "cn-shanghai-finance-1", "me-central-1"})
    void regionIdsPass(String region) {
        assertThat(Regions.require(region)).isEqualTo(region);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "hangzhou", "cn-hangzhou-1", "ap-southeast", "cn-hangzhou.example.com/"})
    void otherRegionsAreRefused(String region) {
        assertThatThrownBy(() -> Regions.require(region)).isInstanceOf(Failure.class);
    }
}
