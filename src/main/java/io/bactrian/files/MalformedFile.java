package io.bactrian.files;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;

/** A user's file that cannot be read as text, or as a tree. Internal. */
public final class MalformedFile extends Failure {
    private static final long serialVersionUID = 1L;

    private final String file;
    private final int line;
    private final String problem;

    public MalformedFile(ErrorCode code, Place place, String problem, String remedy) {
        super(code, place + ": " + problem, remedy);
        this.file = place.file();
        this.line = place.line();
        this.problem = problem;
    }

    public Place place() {
        return new Place(file, line);
    }

    /** The message without its place, as a sentence. */
    public String problem() {
        return Character.toUpperCase(problem.charAt(0)) + problem.substring(1);
    }

    MalformedFile withRemedy(String remedy) {
        return new MalformedFile(ErrorCode.valueOf(code()), place(), problem, remedy);
    }
}
