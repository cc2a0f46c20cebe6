package io.bactrian.oss.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ObjectKeysTest {
    @Property(seed = "1")
    void keysSortAsTheirUtf8Bytes(
            @ForAll(supplier = OddKeys.class) String left, @ForAll(supplier = OddKeys.class) String right) {
        assertThat(Integer.signum(ObjectKeys.compare(left, right)))
                .isEqualTo(Integer.signum(Arrays.compareUnsigned(left.getBytes(UTF_8), right.getBytes(UTF_8))));
    }

    @Property(seed = "2")
    void aListingStartsBeforeItsKeyAtAValueThatCanBeSigned(
            @ForAll(supplier = OddKeys.class) String key, @ForAll(supplier = OddKeys.class) String other) {
        String start = ObjectKeys.justBefore(key, ObjectKeys.compare(other, key) < 0 ? other : "");
        assertThat(ObjectKeys.compare(start, key)).isNegative();
        assertThat(start).isEqualTo(start.trim()).isEqualTo(new String(start.getBytes(UTF_8), UTF_8));
    }
}
