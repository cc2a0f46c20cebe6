package io.bactrian.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The built-in templates agree with the options that components declare, and repeat no default. */
class TemplateParametersTest {
    private final List<TemplateParameter> parameters = TemplateParameter.all();

    @Test
    void eachIsDescribedAndUsed() {
        assertThat(parameters).isNotEmpty();
        assertThat(parameters)
                .filteredOn(parameter -> parameter.description().isBlank() || !parameter.isUsed())
                .isEmpty();
    }

    @Test
    void noneCarriesASecret() {
        assertThat(parameters)
                .filteredOn(parameter -> parameter.options().stream().anyMatch(option -> option.isSecret()))
                .isEmpty();
    }

    @Test
    void noneContradictsItsOptionsDefaultOrTypesItAsProse() {
        assertThat(parameters)
                .filteredOn(parameter -> parameter.optionsDefault().isPresent())
                .isNotEmpty()
                .filteredOn(parameter ->
                        !parameter.ownDefault().or(parameter::optionsDefault).equals(parameter.optionsDefault())
                                || parameter.description().matches("(?i).*\\bdefault\\b.*"))
                .as("parameters with a default of their own; the reference shows the option's by itself")
                .isEmpty();
    }
}
