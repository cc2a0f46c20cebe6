package io.bactrian.runtime.config;

import io.bactrian.core.Failure;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.camel.catalog.DefaultCamelCatalog;
import org.apache.camel.tooling.model.ArtifactModel;

/** Says how to add the parts of Camel that are not installed. The launchers put the jars of ext/ on the class path. */
public final class Extensions {
    private static final String POM = "ext/pom.xml";

    private Extensions() {}

    /** Empty for a scheme that Camel does not have either. */
    static Optional<Failure> missingComponent(String scheme) {
        return Optional.ofNullable(new DefaultCamelCatalog().componentModel(scheme))
                .map(model -> missing("component", scheme, model));
    }

    static Optional<String> coordinatesOf(String scheme) {
        return Optional.ofNullable(new DefaultCamelCatalog().componentModel(scheme))
                .map(Extensions::coordinatesOf);
    }

    private static String coordinatesOf(ArtifactModel<?> model) {
        return model.getGroupId() + ":" + model.getArtifactId() + ":" + model.getVersion();
    }

    /** Empty for a language that Camel does not have either. */
    static Optional<Failure> missingLanguage(String name) {
        return Optional.ofNullable(new DefaultCamelCatalog().languageModel(name))
                .map(model -> missing("language", name, model));
    }

    /** Empty for a data format that is installed, or that Camel does not have. */
    public static Optional<Failure> missingDataFormat(String name) {
        return Extensions.class.getResource("/META-INF/services/org/apache/camel/dataformat/" + name) != null
                ? Optional.empty()
                : Optional.ofNullable(new DefaultCamelCatalog().dataFormatModel(name))
                        .map(model -> missing("data format", name, model));
    }

    private static Failure missing(String kind, String name, ArtifactModel<?> model) {
        return Failure.invalid(
                "The " + kind + " \"" + name + "\" is not installed. It is in " + coordinatesOf(model) + ".",
                "Put that jar and its libraries in ext/, and start again. In this folder: mvn -f " + pom()
                        + " -Dartifact=" + model.getArtifactId());
    }

    /** It is beside lib/ in a package, and in packaging/ in a checkout. */
    private static String pom() {
        try {
            Path classes = Path.of(Extensions.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return Stream.iterate(classes, Objects::nonNull, Path::getParent)
                    .limit(4)
                    .flatMap(folder -> Stream.of(folder.resolve(POM), folder.resolve("packaging/" + POM)))
                    .filter(Files::isRegularFile)
                    .map(Path::toString)
                    .map(file -> file.matches("[\\w./:\\\\-]+") ? file : "\"" + file + "\"")
                    .findFirst()
                    .orElse(POM);
        } catch (URISyntaxException e) {
            return POM;
        }
    }
}
