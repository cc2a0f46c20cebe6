package io.bactrian.rules.engine;

import io.bactrian.logs.bytes.Value;
import java.util.List;

/** A test of a log. */
public abstract class Condition {
    private Condition() {}

    abstract Truth test(WorkingLog log);

    public static Condition all(List<Condition> conditions) {
        return conditions.size() == 1 ? conditions.get(0) : new All(conditions);
    }

    public static Condition any(List<Condition> conditions) {
        return conditions.size() == 1
                ? conditions.get(0)
                : all(conditions.stream().map(Condition::not).toList()).not();
    }

    /** Holds if the path leads to a value. */
    public static Condition exists(FieldPath path) {
        return new Condition() {
            @Override
            Truth test(WorkingLog log) {
                Found found = log.read(path);
                return !found.values.isEmpty() ? Truth.TRUE : found.closed.isEmpty() ? Truth.FALSE : Truth.UNKNOWN;
            }
        };
    }

    /** Holds if a value at the path passes the test, or an item of an array there. */
    public static Condition anyValue(FieldPath path, ValueTest test) {
        return new AnyValue(path, test);
    }

    public Condition not() {
        Condition opposite = this;
        return new Condition() {
            @Override
            Truth test(WorkingLog log) {
                return opposite.test(log).not();
            }
        };
    }

    private static final class All extends Condition {
        private final Condition[] conditions;

        All(List<Condition> conditions) {
            this.conditions = conditions.toArray(Condition[]::new);
        }

        @Override
        Truth test(WorkingLog log) {
            Truth all = Truth.TRUE;
            for (int at = 0; at < conditions.length && all != Truth.FALSE; at++) {
                all = all.and(conditions[at].test(log));
            }
            return all;
        }
    }

    private static final class AnyValue extends Condition {
        private final FieldPath path;
        private final ValueTest test;

        AnyValue(FieldPath path, ValueTest test) {
            this.path = path;
            this.test = test;
        }

        @Override
        Truth test(WorkingLog log) {
            Found found = log.read(path);
            return (found.signs & test.signs) == 0 ? Truth.FALSE : test(log, found);
        }

        private Truth test(WorkingLog log, Found found) {
            Truth any = found.closed.isEmpty() ? Truth.FALSE : Truth.UNKNOWN;
            for (int at = 0; at < found.values.size() && any != Truth.TRUE; at++) {
                any = any.or(test(log, found.values.get(at)));
            }
            return any;
        }

        private Truth test(WorkingLog log, Value value) {
            Truth any = value.isContainer() ? Truth.FALSE : test.on(log.values, value);
            if (any == Truth.TRUE) {
                return any;
            }
            Value array = log.asArray(value);
            if (array == null) {
                return !value.isContainer() && WorkingLog.isClosed(log.values, value) ? Truth.UNKNOWN : any;
            }
            for (Value item = array.first(); item != null && any != Truth.TRUE; item = item.next()) {
                any = any.or(test(log, item));
            }
            return any;
        }
    }
}
