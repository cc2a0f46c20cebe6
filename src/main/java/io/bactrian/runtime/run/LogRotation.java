package io.bactrian.runtime.run;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.rolling.RollingPolicyBase;
import ch.qos.logback.core.rolling.RolloverFailure;
import ch.qos.logback.core.rolling.TriggeringPolicy;
import io.bactrian.files.PrivateFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Moves a full log to {@code .1}, and the older ones on. Logback's own policies read a path as a pattern, and fail on a %. */
public final class LogRotation extends RollingPolicyBase implements TriggeringPolicy<ILoggingEvent> {
    private static final int OLDER_FILES = 4;

    private final Path file;
    private final long largestBytes;

    public LogRotation(Path file, long largestBytes) {
        this.file = file;
        this.largestBytes = largestBytes;
    }

    @Override
    public boolean isTriggeringEvent(File active, ILoggingEvent event) {
        return active.length() >= largestBytes;
    }

    @Override
    public void rollover() {
        try {
            for (int age = OLDER_FILES; age > 0; age--) {
                if (Files.exists(aged(age - 1))) {
                    Files.move(aged(age - 1), aged(age), StandardCopyOption.REPLACE_EXISTING);
                }
            }
            PrivateFiles.open(file).close();
        } catch (IOException e) {
            throw new RolloverFailure("Cannot rotate " + file, e);
        }
    }

    @Override
    public String getActiveFileName() {
        return file.toString();
    }

    private Path aged(int age) {
        return age == 0 ? file : Path.of(file + "." + age);
    }
}
