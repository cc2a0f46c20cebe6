package io.bactrian.cli.options;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Where a flag differs from its option. The one on the nearest class counts. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Repeatable(Flag.Several.class)
public @interface Flag {
    String option();

    /** In place of the option's name in kebab-case. */
    String[] names() default {};

    /** In place of a description that covers several operations. */
    String help() default "";

    /** For a list that the endpoint reads by itself, because its items may hold commas. */
    boolean verbatim() default false;

    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE)
    @interface Several {
        Flag[] value();
    }
}
