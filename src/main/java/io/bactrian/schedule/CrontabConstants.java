package io.bactrian.schedule;

import org.apache.camel.spi.Metadata;

/** The headers of the crontab component. */
public final class CrontabConstants {
    @Metadata(description = "The time that the run was due, in ISO 8601 form and UTC.", javaType = "String")
    public static final String SCHEDULED_TIME = "CamelCrontabScheduledTime";

    private CrontabConstants() {}
}
