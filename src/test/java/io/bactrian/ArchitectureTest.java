package io.bactrian;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> JOBS = List.of("sls", "splunk", "oss", "index", "dataworks", "flink");
    /** From top to bottom. The packages of one layer know nothing of each other. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("cli"),
            List.of("runtime"),
            List.of("console"),
            List.of("schedule"),
            JOBS,
            List.of("change"),
            List.of("cloud"),
            List.of("logs"),
            List.of("monitor"),
            List.of("files"),
            List.of("core"));

    private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes");

    @Test
    void importsPointDown() {
        List<String> above = new ArrayList<>();
        for (List<String> layer : LAYERS) {
            above.addAll(layer);
            for (String name : layer) {
                forbid(name, above.stream().filter(other -> !other.equals(name)).toList());
            }
        }
    }

    @Test
    void onlyCommandsUseTheSandbox() {
        layers().filter(name -> !name.equals("cli")).forEach(name -> forbid(name, List.of("sandbox")));
    }

    @Test
    void theSandboxSharesNoCodeWithTheClientsThatItChecks() {
        forbid("sandbox", layers().filter(name -> !name.equals("core")).toList());
    }

    @Test
    void everyPackageHasALayer() {
        assertThat(PRODUCT.stream()
                        .filter(type -> type.getPackageName().startsWith("io.bactrian."))
                        .map(type -> type.getPackageName().split("\\.")[2])
                        .filter(name -> !name.equals("sandbox")))
                .isSubsetOf(layers().toList());
    }

    private static Stream<String> layers() {
        return LAYERS.stream().flatMap(List::stream);
    }

    private static void forbid(String from, List<String> targets) {
        noClasses()
                .that()
                .resideInAPackage("io.bactrian." + from + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(targets.stream()
                        .map(name -> "io.bactrian." + name + "..")
                        .toArray(String[]::new))
                .allowEmptyShould(true)
                .check(PRODUCT);
    }
}
