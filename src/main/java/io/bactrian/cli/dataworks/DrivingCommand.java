package io.bactrian.cli.dataworks;

import java.time.Duration;
import picocli.CommandLine.Option;

/** An operation that advances stages. */
abstract class DrivingCommand extends OperationCommand {
    static final String CONFIRM_OFFLINE_RUN = "Also drive an offline run that was not begun from this data folder.";

    @Option(names = "--ignore-window", description = "Go ahead inside the window too, and take effect a day later.")
    void ignoreWindow(boolean value) {
        options.setIgnoreWindow(value);
    }

    @Option(
            names = "--window",
            paramLabel = "FROM-TO",
            description = "The daily time to keep out of. Default: 23:30-24:00.")
    void window(String value) {
        options.setWindow(value);
    }

    @Option(
            names = "--window-time-zone",
            paramLabel = "ZONE",
            description = "The window's time zone. Default: Asia/Shanghai.")
    void windowTimeZone(String value) {
        options.setWindowTimeZone(value);
    }

    @Option(
            names = "--approval-words",
            paramLabel = "WORDS",
            description = "Words that mark an approval stage, separated by commas.")
    void approvalWords(String value) {
        options.setApprovalWords(value);
    }

    @Option(
            names = "--approval-after",
            paramLabel = "TIME",
            description =
                    "How long an advanced stage may stay Init before it counts as awaiting approval. Default: 2m.")
    void approvalAfter(Duration value) {
        options.setApprovalAfter(value.toMillis());
    }

    @Option(
            names = "--init-timeout",
            paramLabel = "TIME",
            description = "How long a run may stay Init before its first stage is triggered. Default: 1m.")
    void initTimeout(Duration value) {
        options.setInitTimeout(value.toMillis());
    }
}
