package io.bactrian.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Secrets;
import io.bactrian.files.DataDir;
import io.bactrian.files.FolderLock;
import io.bactrian.files.PrivateFiles;
import io.bactrian.files.UserText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;

/** The console's one password. */
public final class Password {
    public static final String USER = "admin";
    public static final String VARIABLE = "BACTRIAN_CONSOLE_PASSWORD";

    private static final int RANDOM_BYTES = 18;

    private final byte[] value;
    private final String place;

    private Password(String value, String place) {
        Secrets.remember(value);
        this.value = value.getBytes(UTF_8);
        this.place = place;
    }

    public static Password given(String value) {
        return new Password(value, VARIABLE);
    }

    /** The password in the data folder, which the first process to need it generates. */
    public static Password stored(DataDir data) {
        Path file = fileIn(data);
        try {
            FolderLock lock = FolderLock.acquire(file.resolveSibling("console-password.lock"));
            try (lock) {
                if (!Files.exists(file) || UserText.read(file).isBlank()) {
                    PrivateFiles.write(file, (generate() + "\n").getBytes(UTF_8));
                }
            }
            return new Password(UserText.read(file).strip(), file.toString());
        } catch (IOException e) {
            throw new Failure(
                    ErrorCode.ConsolePassword,
                    "Cannot store the console's password: " + Failure.reason(e) + ".",
                    "Give a writable --data-dir, or set " + VARIABLE + ".",
                    e);
        }
    }

    /** For a client, which must not make one up. */
    public static Optional<Password> ifStored(DataDir data) {
        return Optional.of(fileIn(data))
                .filter(Files::exists)
                .map(file -> new Password(UserText.read(file).strip(), file.toString()));
    }

    private static Path fileIn(DataDir data) {
        return data.state().resolve("console-password").toAbsolutePath().normalize();
    }

    /** The value of a client's Authorization header. */
    public String basicAuthorization() {
        return "Basic " + Base64.getEncoder().encodeToString((USER + ":" + new String(value, UTF_8)).getBytes(UTF_8));
    }

    /** The variable or the file that holds it. */
    public String place() {
        return place;
    }

    boolean admits(String user, String attempt) {
        return MessageDigest.isEqual(attempt.getBytes(UTF_8), value) && user.equals(USER);
    }

    private static String generate() {
        byte[] random = new byte[RANDOM_BYTES];
        new SecureRandom().nextBytes(random);
        return HexFormat.of().formatHex(random);
    }
}
