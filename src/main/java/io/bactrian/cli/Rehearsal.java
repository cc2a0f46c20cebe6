package io.bactrian.cli;

/** Runs the short commands against the sandbox, so that the launcher can list the classes to archive. */
final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] arguments) {
        Invocation invocation = Invocation.ofThisProcess();
        Termination.runAndExit(() -> Bactrian.run(invocation, "--help"));
    }
}
