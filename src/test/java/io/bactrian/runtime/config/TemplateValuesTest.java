package io.bactrian.runtime.config;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import io.bactrian.runtime.Bundled;
import io.bactrian.runtime.Contexts;
import io.bactrian.runtime.SourceFile;
import io.bactrian.runtime.Validation;
import io.bactrian.runtime.ValidationTestSupport;
import io.bactrian.splunk.HecEndpoint;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.camel.Endpoint;
import org.apache.camel.NamedNode;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.RouteTemplateDefinition;
import org.apache.camel.model.RouteTemplateParameterDefinition;
import org.apache.camel.spi.PropertyConfigurerGetter;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplateValuesTest extends ValidationTestSupport {
    private static final List<String> ODD = List.of(
            "http://127.0.0.1:9000",
            "/two\nlines",
            "/fix (hot)& more",
            "/50%41",
            "/a+b c}&d=e?f;g ",
            "#42 {\"a\":{\"b\":1}} \\ 'q' ${body}",
            "RAW(x)",
            "/日志 🐫 100%");
    /** Tried in turn for a parameter, until its endpoint takes one. */
    private static final List<String> PLAIN =
            List.of("sample", "/sample", "true", "5000", "1M", "begin", "UTF-8", "IA");

    private static final Map<String, String> BY_NAME = Map.of(
            "url", "http://127.0.0.1:1",
            "endpoint", "http://127.0.0.1:2",
            "region", "cn-hangzhou",
            "schedule", "0 3 * * *",
            "timeZone", "Asia/Shanghai",
            "projectId", "10001",
            "objectIds", "7,8",
            "folder", "/sample");

    private ModelCamelContext context;
    private final Set<String> takeAnyText = new TreeSet<>();

    @TestFactory
    Stream<DynamicTest> everyTextArrivesAsItIsOrIsRefusedInOurWords() throws Exception {
        context = (ModelCamelContext) Contexts.bare(new DataDir(folder));
        context.build();
        for (SourceFile file : Bundled.filesUnder("routes")) {
            Contexts.loadTemplates(context, file.stem());
        }
        return Stream.concat(
                        List.copyOf(context.getRouteTemplateDefinitions()).stream()
                                .map(template -> dynamicTest(template.getId(), () -> check(template))),
                        Stream.of(dynamicTest(
                                "free text is not merely refused",
                                () -> assertThat(takeAnyText)
                                        .contains(
                                                "dataworks-deploy description",
                                                "dataworks-inbox description",
                                                "journal-to-splunk source",
                                                "sls-to-splunk query",
                                                "sls-to-splunk sourcetype"))))
                .onClose(context::stop);
    }

    private void check(RouteTemplateDefinition template) throws Exception {
        Map<String, Object> least = new HashMap<>();
        Map<String, String> aliases = new HashMap<>();
        for (RouteTemplateParameterDefinition parameter : template.getTemplateParameters()) {
            String name = parameter.getName();
            TemplateValues.aliasIn(requireNonNullElse(parameter.getDefaultValue(), ""))
                    .ifPresent(alias -> aliases.put(alias, name));
            if (Boolean.TRUE.equals(parameter.getRequired())
                    || (parameter.isRequired() && parameter.getDefaultValue() == null)
                    || name.equals("region")) {
                least.put(name, BY_NAME.getOrDefault(name, name.matches("source|inbox") ? "/sample" : "sample"));
            }
        }
        Map<String, Object> most = new HashMap<>(least);
        List<String> names = template.getTemplateParameters().stream()
                .map(RouteTemplateParameterDefinition::getName)
                .toList();
        for (String name : names) {
            for (String value : BY_NAME.containsKey(name) ? List.of(BY_NAME.get(name)) : PLAIN) {
                if (!most.containsKey(name) && !aliases.containsKey(name) && takes(template, with(most, name, value))) {
                    most.put(name, value);
                }
            }
        }
        List<String> uris = urisOf(template, least);
        assertThat(uris.subList(1, uris.size()))
                .as("no header steers it")
                .filteredOn(uri -> uri.startsWith("aliyun-"))
                .allMatch(uri -> uri.contains("ignoreHeaders=true"));
        assertThat(most).hasSizeGreaterThan(names.size() / 2);
        if (names.contains("endpoint")) {
            assertThat(optionsOf(template, most)).containsValue(BY_NAME.get("endpoint"));
        }
        for (String name : names) {
            String sameName = aliases.getOrDefault(name, name);
            checkParameter(template, name, without(least, sameName), ODD);
            checkParameter(
                    template,
                    name,
                    without(most, sameName),
                    List.of(ODD.get(0), String.join("", ODD.subList(1, ODD.size()))));
        }
    }

    private void checkParameter(
            RouteTemplateDefinition template, String name, Map<String, Object> others, List<String> texts)
            throws Exception {
        List<StepUri> uris = urisOf(template, with(others, name, "marker")).stream()
                .map(uri -> StepUri.parse(uri, written -> TemplateValues.valueOf(context, written)))
                .toList();
        boolean inPath = uris.stream().anyMatch(uri -> uri.path().contains("marker"));
        List<String> options = uris.stream()
                .flatMap(uri -> uri.options().entrySet().stream()
                        .filter(option -> option.getValue().equals("marker") && isText(uri.scheme(), option.getKey()))
                        .map(option -> uri.scheme() + " " + option.getKey()))
                .toList();
        int taken = 0;
        for (String text : inPath || !options.isEmpty() ? texts : List.<String>of()) {
            Map<String, Object> arrived;
            try {
                arrived = optionsOf(template, with(others, name, text));
            } catch (Exception e) {
                assertThat(Failure.from(e).is(ErrorCode.UnexpectedError))
                        .as("%s = %s: %s", name, text, e)
                        .isFalse();
                continue;
            }
            taken++;
            options.forEach(option -> assertThat(arrived.get(option))
                    .as("%s of %s", option, name)
                    .isEqualTo(name.equals("endpoint") ? StepUri.unwrap(text) : text));
            if (inPath) {
                assertThat(arrived.values())
                        .as(name)
                        .anyMatch(value -> value.toString().contains(text));
            }
        }
        if (taken == ODD.size()) {
            takeAnyText.add(template.getId() + " " + name);
        }
    }

    @Test
    void validateAndRunSeeTheSameValuesAndEvaluateNoVariablesText() throws Exception {
        environment.put("NOTE", "{{not.a.key}} (hot)& 50%41");
        assertThat(optionOf("sourcetype", """
                - templatedRoute:
                    routeTemplateRef: journal-to-splunk
                    parameters:
                      - {name: url, value: "http://127.0.0.1:1"}
                      - {name: sourcetype, value: "a\\n{{env:NOTE}}"}
                """)).isEqualTo("a\n{{not.a.key}} (hot)& 50%41");
    }

    @ParameterizedTest
    @CsvSource({"'{{name}}', a+b%41, a+b%41", "'{{name}}', RAW(a+b), a+b", "'RAW({{name}})', x)&y, x)&y"})
    void aTemplateOfOnesOwnTakesValuesAndCamelsEscapeToo(String slot, String value, String meant) throws Exception {
        assertThat(optionOf("source", """
                - routeTemplate:
                    id: mine
                    parameters: [{name: name}]
                    from:
                      uri: timer:a
                      steps:
                        - to: {uri: "hec:http://127.0.0.1:1", parameters: {source: "%s", index: "RAW(a b)"}}
                - templatedRoute: {routeTemplateRef: mine, parameters: [{name: name, value: "%s"}]}
                """.formatted(slot, value))).isEqualTo(meant);
    }

    @Test
    void aPropertyKeepsItsMeaningBesideAParameterOfTheSameName() throws Exception {
        environment.put("BASE", "/srv");
        String properties = """
                folder={{env:BASE}}/app
                reportTo=log:mine
                profile=production
                region=cn-hangzhou
                """;
        SourceFile routes = new SourceFile("a.yaml", """
                - templatedRoute:
                    routeTemplateRef: dataworks-inbox
                    parameters:
                      - {name: projectId, value: "10001"}
                      - {name: inbox, value: "{{folder}}/releases"}
                      - {name: resultUri, value: "{{reportTo}}"}
                - templatedRoute:
                    routeTemplateRef: index-apply
                    parameters: [{name: folder, value: "{{folder}}"}]
                """);
        try (Validation validation = validate(properties, routes)) {
            assertThat(validation.problems()).isEmpty();
            List<Endpoint> inbox = validation.routes().get(0).endpoints();
            assertThat(Stream.of("folder", "profile", "region")
                            .map(option ->
                                    getterOf(inbox.get(0).getComponent()).getOptionValue(inbox.get(0), option, false)))
                    .containsExactly("/srv/app/releases", null, "cn-hangzhou");
            assertThat(inbox.get(1).getEndpointUri()).isEqualTo("log://mine");
            Endpoint index = validation.routes().get(1).endpoints().get(0);
            assertThat(getterOf(index.getComponent()).getOptionValue(index, "folder", false))
                    .isEqualTo("/srv/app");
        }
    }

    @Test
    void anEmptyValueIsAValueAndNoValueLeavesTheComponents() throws Exception {
        environment.put("CAMEL_COMPONENT_HEC_HOST", "shared");
        String call =
                "- templatedRoute: {routeTemplateRef: journal-to-splunk, parameters: [%s{name: url, value: 'http://127.0.0.1:1'}]}";

        assertThat(optionOf("host", call.formatted(""))).isEqualTo("shared");
        assertThat(optionOf("host", call.formatted("{name: host, value: ''}, ")))
                .isEqualTo("");
    }

    @Test
    void aContextThatSomeoneElseHasMadeTakesValuesToo() throws Exception {
        try (DefaultCamelContext plain = new DefaultCamelContext()) {
            PluginHelper.getRoutesLoader(plain)
                    .loadRoutes(ResourceHelper.resolveMandatoryResource(plain, "classpath:routes/journal.yaml"));
            plain.addRouteFromTemplate(
                    "a", "journal-to-splunk", Map.of("url", "http://127.0.0.1:1", "source", "a+b)&c"));
            plain.init();

            NamedNode send = Steps.under(plain.getRouteDefinition("a")).get(0);
            HecEndpoint hec = plain.getEndpoint(Steps.uriOf(send).orElseThrow(), HecEndpoint.class);
            assertThat(hec.getConfiguration().getSource()).isEqualTo("a+b)&c");
        }
    }

    @Test
    void aParameterWithTwoNamesNeedsOneOfThem() throws Exception {
        String call = """
                - templatedRoute:%s
                    routeTemplateRef: oss-watch
                    parameters:
                      - {name: region, value: cn-hangzhou}
                      - {name: bucket, value: demo-bucket}
                """;
        assertMarked("a.yaml", call.formatted("  # !needs the parameter folder") + call.formatted("") + """
                      - {name: folder, value: /a}
                      - {name: source, value: /b}  # !two names of one parameter
                """);
        for (String name : List.of("folder", "source")) {
            environment.put("FOLDER", "/50%41");
            assertThat(optionOf("folder", call.formatted("") + "      - {name: " + name + ", value: '{{env:FOLDER}}'}"))
                    .isEqualTo("/50%41");
        }
    }

    private Object optionOf(String option, String routes) throws Exception {
        try (Validation validation = validate("", new SourceFile("a.yaml", routes))) {
            assertThat(validation.problems()).isEmpty();
            Endpoint target = validation.routes().get(0).endpoints().get(1);
            return getterOf(target.getComponent()).getOptionValue(target, option, false);
        }
    }

    private boolean takes(RouteTemplateDefinition template, Map<String, Object> parameters) {
        try {
            return !optionsOf(template, parameters).isEmpty();
        } catch (Exception e) {
            return false;
        }
    }

    /** What the real endpoints hold, by scheme and option. */
    private Map<String, Object> optionsOf(RouteTemplateDefinition template, Map<String, Object> parameters)
            throws Exception {
        Map<String, Object> values = new TreeMap<>();
        for (String uri : urisOf(template, parameters)) {
            StepUri parts = StepUri.parse(uri);
            Endpoint endpoint = context.getEndpoint(uri);
            values.put(parts.scheme(), endpoint.getEndpointBaseUri());
            for (String option : parts.options().keySet()) {
                Optional.ofNullable(getterOf(endpoint.getComponent()).getOptionValue(endpoint, option, false))
                        .ifPresent(value -> values.put(parts.scheme() + " " + option, value));
            }
        }
        return values;
    }

    private List<String> urisOf(RouteTemplateDefinition template, Map<String, Object> parameters) throws Exception {
        RouteDefinition route =
                context.getRouteDefinition(context.addRouteFromTemplate("a", template.getId(), parameters));
        context.getRouteDefinitions().clear();
        return Stream.concat(Stream.of(route.getInput()), Steps.under(route).stream())
                .flatMap(step -> Steps.uriOf(step).stream())
                .filter(uri -> ComponentCatalog.isOurs(StepUri.parse(uri).scheme()))
                .toList();
    }

    private boolean isText(String scheme, String option) {
        return getterOf(context.getComponent(scheme)).getOptionType(option, false) == String.class;
    }

    private static PropertyConfigurerGetter getterOf(org.apache.camel.Component component) {
        return (PropertyConfigurerGetter) component.getEndpointPropertyConfigurer();
    }

    private static Map<String, Object> without(Map<String, Object> parameters, String name) {
        Map<String, Object> rest = new HashMap<>(parameters);
        rest.remove(name);
        return rest;
    }

    private static Map<String, Object> with(Map<String, Object> parameters, String name, String value) {
        Map<String, Object> all = new HashMap<>(parameters);
        all.put(name, value);
        return all;
    }
}
