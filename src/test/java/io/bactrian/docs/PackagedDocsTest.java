package io.bactrian.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.cli.ShellLines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The package has the manual and a README of its own, but no sources and no build. */
class PackagedDocsTest {
    private static final List<String> PACKAGED = List.of("README.md", "LICENSE", "SECURITY.md", "docs", "examples");

    @Test
    void everyLinkLeadsToAFileOfThePackage() throws IOException {
        Stream<Page> manual = Page.all().stream().filter(page -> page.file().startsWith("docs"));
        assertThat(Stream.concat(Stream.of(readme()), manual)).allSatisfy(page -> {
            for (String link : page.relativeLinks()) {
                Path target =
                        page.file().resolveSibling(link.replaceFirst("#.*", "")).normalize();
                assertThat(target).as("%s in %s", link, page).exists();
                assertThat(target.getName(0).toString())
                        .as("%s in %s", link, page)
                        .isIn(PACKAGED);
            }
        });
    }

    @Test
    void theReadmesCommandsNeedNoCheckout() throws IOException {
        List<String> scripts = readme().blocks("sh").map(Page.Block::text).toList();
        assertThat(scripts).isNotEmpty().allSatisfy(script -> {
            assertThat(script).doesNotContain("./bactrian", "mvn", "scripts/");
            assertThat(ShellLines.calls(script)).isNotEmpty().allSatisfy(ShellLines::parse);
        });
    }

    /** As it lies in the package. */
    private static Page readme() throws IOException {
        return new Page(Path.of("README.md"), Files.readString(Path.of("packaging/README.md")));
    }
}
