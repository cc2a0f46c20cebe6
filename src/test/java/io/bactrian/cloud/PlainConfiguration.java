package io.bactrian.cloud;

/** The shared options, with no job around them. */
final class PlainConfiguration extends CloudConfiguration {
    private final String region;

    PlainConfiguration(String region) {
        this.region = region;
    }

    @Override
    public String getRegion() {
        return region;
    }
}
