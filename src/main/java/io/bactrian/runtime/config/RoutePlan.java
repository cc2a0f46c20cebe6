package io.bactrian.runtime.config;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.files.Outline;
import io.bactrian.files.Place;
import io.bactrian.runtime.Bundled;
import io.bactrian.runtime.SourceFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.RouteTemplateDefinition;

/** Loads templates and route configurations into a context, and lists the routes to be added one at a time. */
public final class RoutePlan {
    private static final Set<String> ROUTE = Set.of("route", "from");
    private static final Set<String> TEMPLATED_ROUTE = Set.of("templatedRoute", "templated-route");
    private static final Set<String> TEMPLATE = Set.of("routeTemplate", "route-template");

    private final ModelCamelContext context;
    private final Problems problems;
    private final Map<String, RouteTemplateDefinition> templates = new HashMap<>();
    private final Map<String, Outline> ownTemplates = new HashMap<>();
    private final Map<String, Place> taken = new HashMap<>();
    private final List<PlannedRoute> routes = new ArrayList<>();
    private final List<Outline> shared = new ArrayList<>();

    private RoutePlan(ModelCamelContext context, Problems problems) {
        this.context = context;
        this.problems = problems;
    }

    /** Leaves out a route that cannot be made, and says why. */
    public static List<PlannedRoute> of(ConfiguredCamel camel, List<SourceFile> sources, Problems problems)
            throws Exception {
        RoutePlan plan = new RoutePlan(camel.context(), problems);
        List<RouteFile> files = plan.load(sources);
        files.forEach(plan::addRoutes);
        TemplateCall.fromProperties(camel.settings()).forEach(plan::addTemplated);
        return plan.routes;
    }

    private List<RouteFile> load(List<SourceFile> sources) throws Exception {
        context.getRouteConfigurationDefinitions().clear();
        List<RouteFile> builtIn = parse(Bundled.filesUnder("routes").stream()
                .map(file -> new SourceFile("classpath:routes/" + file.name(), file.text()))
                .toList());
        List<RouteFile> files = parse(sources);
        builtIn.forEach(file -> templatesOf(file).forEach(template -> templates.put(template.getId(), template)));
        files.forEach(this::addTemplates);
        context.removeRouteTemplateDefinitions(List.copyOf(context.getRouteTemplateDefinitions()));
        context.addRouteTemplateDefinitions(templates.values());
        files.stream()
                .flatMap(file -> file.entries().stream())
                .filter(entry ->
                        Stream.of(ROUTE, TEMPLATED_ROUTE, TEMPLATE).noneMatch(kind -> kind.contains(entry.name())))
                .forEach(shared::add);
        shared.stream()
                .filter(entry -> entry.name().equals("rest"))
                .forEach(entry ->
                        problems.error(entry.place(), "Bactrian serves no REST routes.", "Remove this entry."));
        return files;
    }

    private List<RouteFile> parse(List<SourceFile> sources) {
        return sources.stream()
                .sorted(Comparator.comparing(RouteFile::configuresRoutes).reversed())
                .flatMap(source -> RouteFile.parse(context, source, problems).stream())
                .toList();
    }

    private static List<RouteTemplateDefinition> templatesOf(RouteFile file) {
        return file.builder().getRouteTemplateCollection().getRouteTemplates();
    }

    private void addTemplates(RouteFile file) {
        pair(templatesOf(file), file, TEMPLATE, (template, entry) -> {
            if (template.getId() == null || template.getRoute().getInput() == null) {
                problems.error(entry.place(), "A template needs an id and a from.", "Add what is missing.");
                return;
            }
            Outline earlier = ownTemplates.put(template.getId(), entry);
            if (earlier != null) {
                problems.error(
                        entry.place(),
                        "The template " + template.getId() + " is also at " + earlier.place() + ".",
                        "Remove or rename one.");
            }
            templates.put(template.getId(), template);
        });
    }

    private void addRoutes(RouteFile file) {
        pair(
                file.builder().getRouteCollection().getRoutes(),
                file,
                ROUTE,
                (route, entry) -> addPlain(route, entry, file));
        pair(
                file.builder().getTemplatedRouteCollection().getTemplatedRoutes(),
                file,
                TEMPLATED_ROUTE,
                (route, entry) -> {
                    route.setRouteId(requireNonNullElse(route.getRouteId(), idFrom(file)));
                    addTemplated(new TemplateCall(route, entry));
                });
    }

    private void addPlain(RouteDefinition route, Outline entry, RouteFile file) {
        route.setId(requireNonNullElse(route.getId(), idFrom(file)));
        if (route.getInput() == null) {
            problems.error(entry.place(), "This route has no from.", "Say where its messages come from.");
        } else if (claim(route.getId(), entry)) {
            routes.add(new PlannedRoute.Plain(route.getId(), sourcesOf(entry, Optional.empty()), route));
        }
    }

    private void addTemplated(TemplateCall call) {
        String id = call.definition().getRouteId();
        boolean sound = problems.passes(() -> call.check(templates, problems));
        if (claim(id, call.entry()) && sound) {
            Optional<Outline> template = Optional.ofNullable(ownTemplates.get(call.templateId()));

            routes.add(new PlannedRoute.Templated(id, sourcesOf(call.entry(), template), call, template));
        }
    }

    private List<Outline> sourcesOf(Outline entry, Optional<Outline> template) {
        return Stream.of(Stream.of(entry), template.stream(), shared.stream())
                .flatMap(part -> part)
                .toList();
    }

    /** State and metrics go by a route's id, so one that has none gets an id that is the same at every start. */
    private String idFrom(RouteFile file) {
        String stem = file.source().stem();
        return Stream.iterate(1, number -> number + 1)
                .map(number -> number == 1 ? stem : stem + "-" + number)
                .filter(id -> !taken.containsKey(id))
                .findFirst()
                .orElseThrow();
    }

    private boolean claim(String id, Outline entry) {
        if (id.isBlank()) {
            problems.error(entry.place(), "The route id is empty.", "Give it a name, or leave the key out.");
            return false;
        }
        Place earlier = taken.putIfAbsent(id, entry.place());
        if (earlier != null) {
            problems.error(
                    entry.place(),
                    "The route id " + id + " is also used at " + earlier + ".",
                    "Rename one, or move a spare copy out of the folder.");
        }
        return earlier == null;
    }

    /** Camel lists a file's definitions of one kind in the order of their entries. */
    private static <T> void pair(List<T> definitions, RouteFile file, Set<String> kind, BiConsumer<T, Outline> action) {
        List<Outline> entries = file.entries().stream()
                .filter(entry -> kind.contains(entry.name()))
                .toList();
        for (int i = 0; i < definitions.size(); i++) {
            action.accept(
                    definitions.get(i),
                    i < entries.size() ? entries.get(i) : file.entries().get(0));
        }
    }
}
