package io.bactrian.dataworks;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.core.Failure;
import io.bactrian.monitor.JobBoard;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** Gets an object its run: the one that was already created for it, if there is one, and otherwise a new one. */
record RunStarter(Workspace workspace, Release release, Target target, String objectId, Runnable save) {

    /** Sets the target's run id, or else says what it is waiting for. */
    Optional<Step> start() {
        return start(0);
    }

    private Optional<Step> start(int lostBefore) {
        StateStore store = workspace.store();
        Claim earlier =
                target.claim != null ? target.claim : store.claim(objectId).orElse(null);
        if (earlier == null) {
            return create(lostBefore);
        }
        Run run = workspace.client().runs(objectId, null, DataWorksClient.LARGEST_PAGE).stream()
                .filter(earlier::marks)
                .findFirst()
                .orElse(null);
        if (run != null && target.claim != null) {
            target.runId = run.id();
            return Optional.empty();
        }
        if (run != null && !run.hasEnded()) {
            return join(run, earlier);
        }
        if (run == null
                && workspace.time().now()
                        < earlier.lookedForUntil(workspace.settings().lookupTime())) {
            return lookingFor(earlier);
        }
        store.forgetClaim(objectId, earlier);
        target.startAfresh();
        return start(run == null ? earlier.lostBefore() + 1 : 0);
    }

    private Optional<Step> lookingFor(Claim claim) {
        return Optional.of(new Step.Wait(
                "its creation got no reply, and no run marked " + claim.marker() + " is listed yet",
                claim.lookedForUntil(workspace.settings().lookupTime())));
    }

    /** Another release left a run open for this object. */
    private Optional<Step> join(Run run, Claim claim) {
        boolean drivenByRoute = !claim.owner().equals(JobBoard.COMMAND_LINE)
                && !(claim.owner().equals(release.owner) && claim.key().equals(release.key))
                && workspace.store().release(claim.owner(), claim.key()).isPresent();
        if (drivenByRoute && !release.byCommand()) {
            return Optional.of(new Step.Queue(run.id()));
        }
        if (!claim.type().equals(release.order.type())) {
            throw new Failure(
                    "AnotherRunOpen",
                    "The " + claim.type() + " run " + run.id() + " of object " + objectId
                            + " has not ended. Nothing was sent.",
                    "Resume or abolish that run first.");
        }
        target.takeUp(claim, !release.byCommand() || workspace.time().now() - claim.sentAt() > Release.RERUN);
        target.runId = run.id();
        target.warnings.add("Run " + run.id() + " was still open, so it was taken up and no new one started."
                + " It holds the object as it was at " + Instant.ofEpochMilli(claim.sentAt()) + ".");
        return Optional.empty();
    }

    private Optional<Step> create(int lostBefore) {
        workspace.requireOutsideWindow();
        Claim claim = Claim.by(release, workspace.time().now(), lostBefore);
        remember(claim);
        Order order = release.order;
        String description = (claim.marker() + " " + requireNonNullElse(order.description(), "")).strip();
        try {
            workspace.journal().send("create-run", objectId, order.confirmation(target), workspace.client(), () -> {
                String runId = workspace.client().create(claim.type(), objectId, description);
                target.runId = runId;
                return Map.of("run_id", runId, "type", claim.type(), "marker", claim.marker());
            });
            target.quietSince = workspace.time().now();
            return Optional.of(new Step.Wait("the run has just been created"));
        } catch (Failure e) {
            if (DataWorksClient.mayHaveActed(e)) {
                return lookingFor(remember(claim.withSentAt(workspace.time().now())));
            }
            workspace.store().forgetClaim(objectId, claim);
            target.claim = null;
            throw e;
        }
    }

    private Claim remember(Claim claim) {
        target.claim = claim;
        save.run();
        workspace.store().saveClaim(objectId, claim);
        return claim;
    }
}
