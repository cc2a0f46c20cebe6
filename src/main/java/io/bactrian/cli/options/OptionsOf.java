package io.bactrian.cli.options;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Gives a command a flag for each option of a configuration class, but for those that only its siblings {@link Takes take}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Repeatable(OptionsOf.Several.class)
public @interface OptionsOf {
    Class<?> value();

    /** Options with this label get no flag, unless the command takes them by name. */
    String exceptLabel() default "consumer";

    /** Options that get no flag. */
    String[] except() default {};

    /** For a second service: goes before the flags for security and the proxy, and before a name that is taken. */
    String prefix() default "";

    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE)
    @interface Several {
        OptionsOf[] value();
    }
}
