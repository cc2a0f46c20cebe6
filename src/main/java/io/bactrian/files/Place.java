package io.bactrian.files;

/**
 * A line of a user's file. Internal.
 *
 * @param line counted from 1, or 0 for the file as a whole
 */
public record Place(String file, int line) {
    @Override
    public String toString() {
        return line > 0 ? file + ":" + line : file;
    }
}
