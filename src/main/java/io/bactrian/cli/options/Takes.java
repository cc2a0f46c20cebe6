package io.bactrian.cli.options;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The options that only some commands of a group have. A command also takes what its superclasses take. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Takes {
    String[] value() default {};

    /** Options that the help marks as required. */
    String[] required() default {};
}
