package io.bactrian.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.change.Options;
import io.bactrian.core.Failure;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.camel.Message;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.DefaultMessage;
import org.apache.camel.support.component.PropertyConfigurerSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OperationInputsTest {
    private enum Operations {
        listBuckets,
        describe_regions
    }

    private final DefaultCamelContext context = new DefaultCamelContext();
    private final JobConfiguration options = new JobConfiguration() {
        @Override
        public String getRegion() {
            return "cn-hangzhou";
        }
    };

    private OperationInputs inputs(HeaderPolicy policy, Object header) {
        Message message = new DefaultMessage(context);
        message.setHeader("H", header);
        return OperationInputs.of(message, options, policy);
    }

    @Test
    void thePolicyDecidesOnlyBetweenTwoDifferentValues() {
        for (HeaderPolicy policy : HeaderPolicy.values()) {
            assertThat(inputs(policy, "header").text("H", null)).isEqualTo("header");
            assertThat(inputs(policy, "header").text("Other", "option")).isEqualTo("option");
            assertThat(inputs(policy, "same").text("H", "same")).isEqualTo("same");
        }
        assertThat(inputs(HeaderPolicy.HEADER_WINS, "header").text("H", "option"))
                .isEqualTo("header");
        assertThat(inputs(HeaderPolicy.OPTION_WINS, "header").text("H", "option"))
                .isEqualTo("option");
        assertThatThrownBy(() -> inputs(HeaderPolicy.MUST_AGREE, "header").text("H", "option"))
                .hasMessageContaining("The header H asks for header, but this step is set to option.");
    }

    @Test
    void anEndpointCanIgnoreEveryHeader() {
        options.setIgnoreHeaders(true);
        assertThat(inputs(HeaderPolicy.HEADER_WINS, "header").text("H", null)).isNull();
    }

    @ParameterizedTest
    @CsvSource({"list_buckets,listBuckets", "list-buckets,listBuckets", "describeRegions,describe_regions"})
    void operationsTakeEitherSpelling(String given, Operations meant) {
        assertThat(inputs(HeaderPolicy.MUST_AGREE, given).operation(Operations.class, "H", meant))
                .isEqualTo(meant);
        Map<String, Object> parameters = new HashMap<>(Map.of("operation", given));
        Options.readOperation(parameters, Operations.class);
        assertThat(parameters).containsEntry("operation", meant);
    }

    @Test
    void aResultHasANameEvenIfTheOperationIsUnknown() {
        OperationInputs inputs = inputs(HeaderPolicy.HEADER_WINS, "lst");
        assertThat(inputs.operationName(Operations.class, "H", Operations.listBuckets, "none"))
                .isEqualTo("lst");
        assertThat(inputs.operationName(Operations.class, "Other", null, "none"))
                .isEqualTo("none");
    }

    @Test
    void aMisspeltYesIsRefused() {
        assertThat(inputs(HeaderPolicy.HEADER_WINS, "TRUE").flag("H", false)).isTrue();
        assertThatThrownBy(() -> inputs(HeaderPolicy.HEADER_WINS, "ture").flag("H", false))
                .hasMessageContaining("ture");
    }

    @Test
    void optionsReadDurationsAsFlagsDo() throws Exception {
        try (context) {
            DurationConverter.install(context);
            context.start();
            assertThat(PropertyConfigurerSupport.property(context, Duration.class, "30s1m"))
                    .hasSeconds(90);
            assertThat(PropertyConfigurerSupport.property(context, Duration.class, "-1"))
                    .hasMillis(-1);
            assertThatThrownBy(() -> PropertyConfigurerSupport.property(context, Duration.class, "5w"))
                    .satisfies(e -> assertThat(Failure.from(e)).hasMessage("\"5w\" is not a duration."));
        }
    }
}
