package io.bactrian.cli.demo;

import io.bactrian.cli.Termination;
import io.bactrian.cloud.CloudConfiguration;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.Progress;
import io.bactrian.runtime.Contexts;
import io.bactrian.sandbox.SandboxService;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;

/** One job's part of the demo. It acts as a user would, and takes its outcomes from the sandbox's own books. */
interface Chapter {

    /** One thing that was checked, and what the sandbox showed. */
    record Outcome(String job, String check, String found, boolean passed) {}

    /**
     * Where a chapter plays.
     *
     * @param context a running context that the console shows, for a chapter that adds routes
     * @param folder an empty folder of the chapter's own
     * @param narrator tells the story, a line at a time
     */
    record Stage(CamelContext context, DataDir data, Path folder, Progress narrator, List<SandboxService> services) {

        /** Starts a sandbox service that stays up until the demo ends. */
        <S extends SandboxService> S serve(S service) throws IOException {
            service.start(0);
            services.add(service);
            return service;
        }

        /** Adds a scheduled route from one of a job's templates, and runs it once so that it has a last run. */
        void schedule(String job, String template, String routeId, Map<String, Object> parameters) throws Exception {
            Contexts.loadTemplates(context, job);
            context.addRouteFromTemplate(routeId, template, parameters);
            JobBoard.of(context).job(routeId).schedule().orElseThrow().runNow();
        }
    }

    /** The line that opens it, as a part of one shop's day. */
    String heading();

    List<Outcome> play(Stage stage) throws Exception;

    /** Leaves a route of its job running for the console to show. It is called after {@link #play}, on the same stage. */
    default void stayUp(Stage stage) throws Exception {}

    /** Points a job at a service of the sandbox, with the sandbox's keys. */
    static void connect(CloudConfiguration options, SandboxService service) {
        options.setEndpoint(service.url());
        options.setAccessKey(SandboxService.ACCESS_KEY);
        options.setSecretKey(SandboxService.SECRET_KEY);
    }

    /** Waits, unless the user has pressed Ctrl-C. */
    static void pause(Duration time) {
        if (Termination.isRequestedWithin(time)) {
            throw new Failure(
                    ErrorCode.Stopped, "The demo was stopped before its end.", "Run it again to see the outcomes.");
        }
    }
}
