package io.bactrian.console;

import java.util.Map;
import java.util.Set;
import javax.management.ObjectName;
import org.jolokia.server.core.service.api.Restrictor;
import org.jolokia.server.core.util.HttpMethod;
import org.jolokia.server.core.util.RequestType;
import org.jspecify.annotations.Nullable;

/**
 * What someone who has logged in may do through Jolokia: watch, and start or stop. Nothing here sends a message,
 * changes a route, resolves a placeholder, or shows message bodies, the environment or the JVM's properties.
 */
final class AllowList implements Restrictor {
    private static final String CAMEL = "org.apache.camel";
    private static final String JVM = "java.lang";
    private static final Set<String> DOMAINS = Set.of(CAMEL, "quartz", JobBeans.DOMAIN, "hawtio", JVM, "java.nio");
    private static final Set<RequestType> REQUESTS =
            Set.of(RequestType.VERSION, RequestType.LIST, RequestType.SEARCH, RequestType.READ, RequestType.EXEC);
    private static final Set<String> RUNTIME_ATTRIBUTES =
            words("Name Pid SpecVersion StartTime Uptime VmName VmVendor VmVersion ObjectName");

    /** By domain and type. An overloaded operation is allowed only with a signature that is written here. */
    private static final Map<String, Set<String>> OPERATIONS = Map.of(
            CAMEL + ":context",
            words("suspend resume startAllRoutes reset() reset(boolean) routeIds componentNames dumpRoutesAsXml()"
                    + " dumpRoutesAsYaml() dumpRoutesStatsAsXml dumpRouteStatsAsJSon dumpStepStatsAsXml"),
            CAMEL + ":routes",
            words("start stop() stop(long) restart() reset() reset(boolean) processorIds isUpdateRouteEnabled"
                    + " dumpRouteAsXml() dumpRouteAsYaml() dumpRouteStatsAsXml dumpRouteStatsAsJSon"),
            CAMEL + ":routegroups",
            words("start stop"),
            CAMEL + ":services",
            words("browse() endpointStatistics listRestServices"),
            CAMEL + ":health",
            words("details"),
            "quartz:QuartzScheduler",
            words("getAllTriggers getAllJobDetails getTriggersOfJob getTriggerState pauseTrigger resumeTrigger"),
            JobBeans.DOMAIN + ":jobs",
            words("runNow"),
            "hawtio:security",
            words("canInvoke"),
            JVM + ":Threading",
            words("dumpAllThreads findDeadlockedThreads"));

    @Override
    public boolean isObjectNameHidden(ObjectName name) {
        return !DOMAINS.contains(name.getDomain());
    }

    @Override
    public boolean isAttributeReadAllowed(ObjectName name, String attribute) {
        return !isObjectNameHidden(name)
                && (!kind(name).equals(JVM + ":Runtime") || RUNTIME_ATTRIBUTES.contains(attribute));
    }

    @Override
    public boolean isAttributeWriteAllowed(ObjectName name, String attribute) {
        return false;
    }

    @Override
    public boolean isOperationAllowed(ObjectName name, String operation) {
        Set<String> allowed = OPERATIONS.getOrDefault(kind(name), Set.of());
        return allowed.contains(operation) || allowed.contains(operation.replaceFirst("\\([^()]*\\)$", ""));
    }

    @Override
    public boolean isTypeAllowed(RequestType type) {
        return REQUESTS.contains(type);
    }

    // Who may call, and from where, is settled by the filters before Jolokia sees a request.

    @Override
    public boolean isHttpMethodAllowed(HttpMethod method) {
        return true;
    }

    @Override
    public boolean isRemoteAccessAllowed(String... hostOrAddress) {
        return true;
    }

    /** Jolokia asks without {@code strict} whether to add CORS headers, which it never should. */
    @Override
    public boolean isOriginAllowed(@Nullable String origin, boolean strict) {
        return strict;
    }

    /** Behind a proxy that ends TLS, a page from HTTPS calls over HTTP. */
    @Override
    public boolean ignoreScheme() {
        return true;
    }

    private static String kind(ObjectName name) {
        return name.getDomain() + ":" + name.getKeyProperty("type");
    }

    private static Set<String> words(String text) {
        return Set.of(text.split(" "));
    }
}
