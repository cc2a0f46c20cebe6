package io.bactrian.monitor;

/**
 * One measure of a job.
 *
 * @param name in snake_case with its unit, such as {@code lag_seconds}; exporters add the product's prefix
 */
public record Figure(String name, Type type, String help) {

    public enum Type {
        COUNTER,
        GAUGE
    }

    public static Figure counter(String name, String help) {
        return new Figure(name, Type.COUNTER, help);
    }

    public static Figure gauge(String name, String help) {
        return new Figure(name, Type.GAUGE, help);
    }
}
