package io.bactrian.released;

import io.bactrian.cli.ShellLines;
import io.bactrian.files.DataDir;
import io.bactrian.monitor.Figure;
import io.bactrian.runtime.Bundled;
import io.bactrian.runtime.Contexts;
import io.bactrian.runtime.SourceFile;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.RouteTemplateDefinition;
import org.apache.camel.model.RouteTemplateParameterDefinition;
import org.apache.camel.tooling.model.BaseOptionModel;
import org.apache.camel.tooling.model.ComponentModel;
import org.apache.camel.tooling.model.JsonMapper;
import org.apache.camel.util.TimeUtils;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;

/** Reads from this build what users can write against. At a release, {@link #main} saves it as the new listings. */
final class Surface {
    private Surface() {}

    public static void main(String[] arguments) throws Exception {
        components().save("components");
        commands().save("commands");
        templates().save("templates");
        metrics().save("metrics");
        JavaSurface.declared().save("java");
    }

    /** Schemes, with their options and headers. */
    static Listing components() throws IOException {
        Listing listing = new Listing();
        try (DefaultCamelContext context = new DefaultCamelContext()) {
            for (SourceFile file : Bundled.filesUnder("META-INF/services/org/apache/camel/component")) {
                String scheme = file.name();
                ComponentModel model =
                        JsonMapper.generateComponentModel(context.getComponentParameterJsonSchema(scheme));
                listing.add(scheme, "consumes", !model.isProducerOnly());
                listing.add(scheme, "produces", !model.isConsumerOnly());
                model.getComponentOptions().forEach(option -> add(listing, scheme + " component ", option));
                model.getEndpointOptions()
                        .forEach(option -> add(listing, scheme + " " + option.getKind() + " ", option));
                model.getEndpointHeaders().forEach(header -> listing.add(scheme + " header " + header.getName()));
            }
        }
        return listing;
    }

    private static void add(Listing listing, String place, BaseOptionModel option) {
        String thing = place + option.getName();
        Set<String> facts = listing.add(thing);
        facts.add(option.getType());
        listing.add(thing, "optional", !option.isRequired());
        listing.add(thing, "secret", option.isSecret());
        String usual = Objects.toString(option.getDefaultValue(), "");
        if (!usual.isEmpty()) {
            facts.add("default " + (option.getType().equals("duration") ? TimeUtils.toMilliSeconds(usual) : usual));
        }
        Objects.requireNonNullElse(option.getEnums(), List.<String>of())
                .forEach(choice -> facts.add("takes " + choice));
    }

    /** Commands and their flags, under every name that they have. */
    static Listing commands() {
        Listing listing = new Listing();
        add(listing, "bactrian", ShellLines.commandLine(""));
        return listing;
    }

    private static void add(Listing listing, String name, CommandLine command) {
        listing.add(name);
        command.getCommandSpec().optionsMap().forEach((flag, option) -> add(listing, name + " " + flag, option));
        command.getCommandSpec().negatedOptionsMap().forEach((flag, option) -> add(listing, name + " " + flag, option));
        command.getCommandSpec()
                .positionalParameters()
                .forEach(argument ->
                        add(listing, name + " argument " + argument.index().min(), argument));
        command.getSubcommands().forEach((word, subcommand) -> add(listing, name + " " + word, subcommand));
    }

    private static void add(Listing listing, String thing, ArgSpec argument) {
        listing.add(thing, "alone", argument.arity().min() == 0);
        listing.add(thing, "with a value", argument.arity().max() > 0);
        listing.add(thing, "repeats", argument.isMultiValue());
        listing.add(thing, "optional", !argument.required());
    }

    static Listing templates() throws Exception {
        Listing listing = new Listing();
        try (CamelContext context = Contexts.bare(new DataDir(Path.of("target/unused")))) {
            context.build();
            for (SourceFile file : Bundled.filesUnder("routes")) {
                Contexts.loadTemplates(context, file.name().replace(".yaml", ""));
            }
            for (RouteTemplateDefinition template : ((ModelCamelContext) context).getRouteTemplateDefinitions()) {
                listing.add(template.getId());
                for (RouteTemplateParameterDefinition parameter : template.getTemplateParameters()) {
                    String thing = template.getId() + " " + parameter.getName();
                    String usual = parameter.getDefaultValue();
                    listing.add(thing, "optional", usual != null || !parameter.isRequired());
                    // A default that only logs stands for "nowhere".
                    listing.add(
                            thing, "default " + usual, usual != null && !usual.isEmpty() && !usual.startsWith("log:"));
                }
            }
        }
        return listing;
    }

    /** The figures that classes declare as constants. */
    static Listing metrics() throws IOException, IllegalAccessException {
        Listing listing = new Listing();
        for (Class<?> type : JavaSurface.classes()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getType() == Figure.class && Modifier.isStatic(field.getModifiers())) {
                    field.setAccessible(true);
                    Figure figure = (Figure) field.get(null);
                    listing.add("bactrian_" + figure.name())
                            .add(figure.type().name().toLowerCase(Locale.ROOT));
                }
            }
        }
        return listing;
    }
}
