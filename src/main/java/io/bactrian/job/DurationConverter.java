package io.bactrian.job;

import io.bactrian.core.Durations;
import java.time.Duration;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.TypeConverterExists;
import org.apache.camel.spi.TypeConverterRegistry;
import org.apache.camel.support.TypeConverterSupport;
import org.jspecify.annotations.Nullable;

/** Gives endpoint options the grammar of {@link Durations}. Camel's own reads a unit that it does not know as no time. */
public final class DurationConverter extends TypeConverterSupport {
    private DurationConverter() {}

    public static void install(CamelContext context) {
        TypeConverterRegistry registry = context.getTypeConverterRegistry();
        TypeConverterExists usual = registry.getTypeConverterExists();
        registry.setTypeConverterExists(TypeConverterExists.Override);
        registry.addTypeConverter(Duration.class, String.class, new DurationConverter());
        registry.setTypeConverterExists(usual);
    }

    @Override
    public <T> T convertTo(Class<T> type, @Nullable Exchange exchange, Object value) {
        String text = value.toString();
        // Some of Camel's own options take -1 for "never".
        return type.cast(
                text.startsWith("-") ? Durations.parse(text.substring(1)).negated() : Durations.parse(text));
    }
}
