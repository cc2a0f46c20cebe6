package io.bactrian.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.junit.jupiter.api.Test;

/** Camel's generator silently drops some characters from a description, and so from Hawtio and the option tables. */
class DescriptionsTest {
    @Test
    void everyOptionsDescriptionIsInTheManualAsItWasWritten() throws IOException {
        String manual = Page.all().stream().map(Page::text).collect(Collectors.joining());
        List<String> descriptions = new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS).importPath("target/classes").stream()
                        .flatMap(type -> type.getFields().stream())
                        .flatMap(field -> Stream.concat(
                                field.tryGetAnnotationOfType(UriParam.class).map(UriParam::description).stream(),
                                field.tryGetAnnotationOfType(UriPath.class).map(UriPath::description).stream()))
                        .toList();
        assertThat(descriptions)
                .isNotEmpty()
                .filteredOn(text -> !manual.contains(text.replace("*", "\\*")))
                .isEmpty();
    }
}
