package io.bactrian.cli.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.core.Durations;
import io.bactrian.core.Sizes;
import java.time.Duration;
import java.util.List;
import org.apache.camel.spi.UriParam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** An option that is only declared, in a configuration class that the product has never heard of. */
class OptionFlagsTest {
    public static final class Oven {
        @UriParam(
                defaultValue = "90000",
                javaType = "java.time.Duration",
                description = "Milliseconds to bake, at 100% of maxHeat. In a route, ask the cook.")
        long bakeTime = 90_000;

        @UriParam(description = "Degrees, or ${heat}.")
        Integer maxHeat;

        @UriParam(defaultValue = "true", description = "Whether the fan runs.")
        boolean fan = true;

        @UriParam(description = "Trays, separated by commas.")
        String trays;

        @UriParam(description = "Bytes of dough.")
        long dough;

        @UriParam(description = "Burn what is left.")
        boolean burn;

        @UriParam(label = "consumer", description = "Only a route waits for orders.")
        String inbox;

        @UriParam(secret = true, description = "The recipe.")
        String token;

        public void setBakeTime(long bakeTime) {
            this.bakeTime = bakeTime;
        }

        public void setMaxHeat(Integer maxHeat) {
            this.maxHeat = maxHeat;
        }

        public void setFan(boolean fan) {
            this.fan = fan;
        }

        public void setTrays(String trays) {
            this.trays = trays;
        }

        public void setDough(long dough) {
            this.dough = dough;
        }

        public void setDough(String size) {
            dough = Sizes.parse("dough", size, 1, Long.MAX_VALUE);
        }

        public void setBurn(boolean burn) {
            this.burn = burn;
        }
    }

    @Command(name = "bake")
    @OptionsOf(Oven.class)
    static class Bake {}

    @Command(name = "clean")
    @Takes(value = "burn", required = "maxHeat")
    static final class Clean extends Bake {}

    private final CommandLine bake = new CommandLine(new Bake());
    private final CommandLine clean = new CommandLine(new Clean());
    private final List<Class<?>> group = List.of(Bake.class, Clean.class);
    private final OptionFlags baking = new OptionFlags(bake.getCommandSpec(), group);

    OptionFlagsTest() {
        new OptionFlags(clean.getCommandSpec(), group);
    }

    @Test
    void everyCommandHasItsFlagUnlessOthersTakeIt() {
        assertThat(bake.getCommandSpec().optionsMap()).containsOnlyKeys("--bake-time", "--fan", "--trays", "--dough");
        assertThat(clean.getCommandSpec().optionsMap())
                .containsOnlyKeys("--bake-time", "--fan", "--trays", "--dough", "--burn", "--max-heat");
    }

    @Test
    void theHelpIsItsDescriptionAndItsDefault() {
        assertThat(clean.setUsageHelpWidth(200)
                        .getUsageMessage()
                        .lines()
                        .map(line -> line.strip().replaceAll(" +", " ")))
                .contains(
                        "--bake-time=TIME Time to bake, at 100% of --max-heat. Default: 1m30s.",
                        "--max-heat=N Degrees, or ${heat}. Required.",
                        "--fan[=true|false] Whether the fan runs. Default: true.",
                        "--burn Burn what is left.");
    }

    @Test
    void aFlagSetsItAndNoFlagLeavesItsDefault() {
        assertThat(bake()).usingRecursiveComparison().isEqualTo(new Oven());
        Oven oven = bake("--bake-time", "2h", "--fan=false", "--dough", "2K");
        assertThat(List.of(oven.bakeTime, oven.fan, oven.dough)).containsExactly(7_200_000L, false, 2048L);
        assertThatThrownBy(() -> bake("--dough", "much")).hasMessage("dough cannot be \"much\".");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b              | a,b,z
            ["a", "b"]       | a,b,z
            ["*.{csv,json}"] | *.{csv,json},z
            []               | z
            [12]             | [12],z
            [ab]*.log        | [ab]*.log,z
            """)
    void aListMayBeRepeatedAndMayBeJson(String first, String expected) {
        assertThat(bake("--trays", first, "--trays", "z").trays).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[\"a\", b]", "['a','b']", "[\"a\",{}]", "[\"a\"", "[\"a,b\"]"})
    void aListThatWouldBeMisreadIsRefused(String list) {
        assertThatThrownBy(() -> bake("--trays", list)).hasMessageContaining("--trays");
    }

    private Oven bake(String... arguments) {
        bake.registerConverter(Duration.class, Durations::parse).parseArgs(arguments);
        return baking.applyTo(new Oven());
    }
}
