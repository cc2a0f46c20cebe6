package io.bactrian.runtime;

/** A line of a user's file. */
record Place(String file, int line) {
    @Override
    public String toString() {
        return file + ":" + line;
    }
}
