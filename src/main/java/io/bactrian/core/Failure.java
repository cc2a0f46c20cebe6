package io.bactrian.core;

import static java.util.Objects.requireNonNullElse;

import java.net.UnknownHostException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import org.jspecify.annotations.Nullable;

/** A fault that a user can act on. It is shown as its three parts, never as a stack trace. */
public class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String code;
    private final String remedy;

    /** For a code that a service gave. Bactrian's own are an {@link ErrorCode}. */
    public Failure(String code, String message, String remedy) {
        this(code, message, remedy, null);
    }

    public Failure(String code, String message, String remedy, @Nullable Throwable cause) {
        super(Secrets.redact(message), cause);
        this.code = code;
        this.remedy = Secrets.redact(remedy);
    }

    public Failure(ErrorCode code, String message, String remedy) {
        this(code.name(), message, remedy, null);
    }

    public Failure(ErrorCode code, String message, String remedy, @Nullable Throwable cause) {
        this(code.name(), message, remedy, cause);
    }

    public static Failure invalid(String message, String remedy) {
        return new Failure(ErrorCode.InvalidParameter, message, remedy);
    }

    public static Failure missing(String message, String remedy) {
        return new Failure(ErrorCode.MissingParameter, message, remedy);
    }

    /** The failure among the causes of an error, or else one that carries the deepest message. */
    public static Failure from(Throwable error) {
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if (cause instanceof Failure failure) {
                return failure;
            }
        }
        String reason = reason(error).strip();
        String sentence = reason.matches("(?s).*[.?!]") ? reason : reason + ".";
        return new Failure(ErrorCode.UnexpectedError, sentence, "Run again with --verbose for the details.", error);
    }

    /** Why something failed, in one line. */
    public static String reason(Throwable error) {
        Throwable deepest = error;
        while (!(deepest instanceof Failure) && deepest.getCause() != null) {
            deepest = deepest.getCause();
        }
        String message =
                requireNonNullElse(deepest.getMessage(), deepest.getClass().getSimpleName());
        if (deepest instanceof AccessDeniedException) {
            message += ": permission denied";
        } else if (deepest instanceof NoSuchFileException) {
            message += ": no such file or folder";
        } else if (deepest instanceof NotDirectoryException) {
            message += ": not a folder";
        } else if (deepest instanceof FileAlreadyExistsException) {
            message += ": a file is in the way";
        } else if (deepest instanceof UnknownHostException) {
            message = "unknown host " + message;
        }
        return Secrets.redact(message);
    }

    public String code() {
        return code;
    }

    public boolean is(ErrorCode other) {
        return code.equals(other.name());
    }

    public String remedy() {
        return remedy;
    }

    @Override
    public String getMessage() {
        return requireNonNullElse(super.getMessage(), code);
    }

    /** The message and the remedy, for a log line. */
    public String explain() {
        return getMessage() + " " + remedy;
    }
}
