package io.bactrian.runtime.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.files.DataDir;
import io.bactrian.runtime.Problem;
import io.bactrian.runtime.Setup;
import io.bactrian.runtime.SourceFile;
import io.bactrian.runtime.Validation;
import io.bactrian.runtime.ValidationTestSupport;
import java.nio.charset.Charset;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouteFileSyntaxTest extends ValidationTestSupport {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.yaml | - route:~  from: [a                        | 2 | not valid YAML
            a.yaml | - route:~\\tfrom: x                         | 2 | TAB
            a.yaml | route:~  id: x                             | 1 | YAML list
            a.yaml | - route:~  id: x                           | 2 | Indent it further
            a.yaml | - route:~    id: {{name}}                  | 2 | Put quotes round
            a.yaml | - route:~    id: a~    id: b               | 3 | given twice
            a.yaml | - route:~    id: a                         | 1 | from
            a.yaml | - rout: {id: a}                            | 1 | Did you mean "route"
            a.yaml | - rest: {path: /a}                         | 1 | no REST routes
            a.yaml | - templatedRoute:~    parameters: {a: b}   | 2 | Write a list here
            a.yaml | - from: {uri: log:a,b}                     | 1 | a value that holds a comma
            a.yaml | []~---~[]                                  | 3 | one YAML document
            a.xml  | <routes>~<route>~</routes>                 | 3 | not valid XML
            a.xml  | <rotes/>                                   | 1 | Did you mean "routes"
            a.xml  | <!DOCTYPE a [<!ENTITY b "c">]>~<routes/>   | 1 | DOCTYPE
            """)
    void namesWhatIsWrongWithAFilesShape(String name, String text, int line, String said) throws Exception {
        assertThat(problems("", new SourceFile(name, text.replace('~', '\n').replace("\\t", "\t"))))
                .singleElement()
                .satisfies(problem -> {
                    assertThat(problem.toString())
                            .startsWith(name + ":" + line + ": error")
                            .contains(said);
                });
    }

    @Test
    void aRouteInsideASpringContextKeepsItsLines() throws Exception {
        assertMarked("a.xml", """
                <beans xmlns="http://www.springframework.org/schema/beans">
                  <camelContext xmlns="http://camel.apache.org/schema/spring">
                    <route><from uri="timer:a"/><log message="x"/></route>
                    <route><from uri="timer:b?perod=5"/><log message="x"/></route>  <!-- !Did you mean "period"? -->
                  </camelContext>
                </beans>
                """);
    }

    @ParameterizedTest
    @CsvSource({
        "'    id:\u00A0a', no-break space",
        "'\u3000\u3000id: a', ideographic space",
        "'    id\uFF1Aa', fullwidth colon"
    })
    void namesACharacterThatOnlyLooksLikeYaml(String line, String name) throws Exception {
        SourceFile file =
                new SourceFile("a.yaml", "- route:\n" + line + "\n    from: {uri: 'timer:a', steps: [{log: x}]}");

        assertThat(problems("", file))
                .map(Problem::toString)
                .anyMatch(said -> said.startsWith("a.yaml:2: warning: YAML reads the " + name));
    }

    @Test
    void aWrongEncodingComesBeforeTheFaultsThatFollowFromIt() throws Exception {
        Files.writeString(folder.resolve("a.yaml"), "- templatedRoute: {routeTemplateRef: greet}");
        Files.writeString(folder.resolve("z.yaml"), "# 问候\n" + TEMPLATE, Charset.forName("GBK"));

        try (Validation validation = Validation.of(Setup.read(null, folder, environment), new DataDir(folder))) {
            assertThat(validation.failure().orElseThrow().getMessage()).contains("z.yaml:1", "GBK", "2 errors");
        }
    }

    @Test
    void refusesDeepNestingBeforeItOverflowsAStack() throws Exception {
        assertThat(problems(
                        "",
                        new SourceFile("a.yaml", "[".repeat(100_000)),
                        new SourceFile("b.xml", "<a>".repeat(100_000))))
                .hasSize(2)
                .allMatch(problem -> problem.message().contains("more than 64 deep"));
    }
}
