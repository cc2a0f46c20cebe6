package io.bactrian.oss.plan;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ArbitrarySupplier;

/** Short keys of the characters that sort, sign or encode in odd ways. */
public final class OddKeys implements ArbitrarySupplier<String> {
    @Override
    public Arbitrary<String> get() {
        return Arbitraries.of("a", "b", "/", ".", " ", "\t", "\"", "日", "\uFF21", "😀", "😁")
                .list()
                .ofMinSize(1)
                .ofMaxSize(5)
                .map(parts -> String.join("", parts));
    }
}
