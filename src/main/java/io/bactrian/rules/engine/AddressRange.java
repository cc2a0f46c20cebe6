package io.bactrian.rules.engine;

import io.bactrian.core.Failure;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A block of IPv4 or IPv6 addresses in CIDR notation. */
public final class AddressRange {
    private static final byte[] NO_ADDRESS = {};
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern IPV4 = Pattern.compile(String.join("\\.", OCTET, OCTET, OCTET, OCTET));
    private static final Pattern IPV6 = Pattern.compile("(\\p{XDigit}{0,4}:[\\p{XDigit}:.]{1,44})(?:%[\\w.-]{1,32})?");

    private final byte[] network;
    private final int bits;

    /** Without a slash it is one address. */
    public AddressRange(String cidr) {
        String[] parts = cidr.split("/", 2);
        network = address(parts[0]);
        int most = Byte.SIZE * network.length;
        bits = parts.length == 1 ? most : parts[1].matches("\\d{1,3}") ? Integer.parseInt(parts[1]) : -1;
        if (network.length == 0 || bits < 0 || bits > most) {
            throw Failure.invalid("this is no block of addresses.", "Write it like 10.0.0.0/8 or 2001:db8::/32.");
        }
    }

    /** The bytes of an address, or none for any other text. An IPv4 address in IPv6 form counts as IPv4. */
    static byte[] address(String text) {
        Matcher four = IPV4.matcher(text);
        if (four.matches()) {
            byte[] address = new byte[4];
            for (int octet = 0; octet < address.length; octet++) {
                address[octet] = (byte) Integer.parseInt(text, four.start(octet + 1), four.end(octet + 1), 10);
            }
            return address;
        }
        Matcher six = IPV6.matcher(text);
        try {
            // In brackets, Java takes the text as an address or refuses it, and never looks it up as a name.
            return six.matches()
                    ? InetAddress.getByName("[" + six.group(1) + "]").getAddress()
                    : NO_ADDRESS;
        } catch (UnknownHostException e) {
            return NO_ADDRESS;
        }
    }

    boolean contains(byte[] address) {
        int whole = bits / Byte.SIZE;
        int mask = 0xFF00 >> (bits % Byte.SIZE);
        return address.length == network.length
                && Arrays.equals(address, 0, whole, network, 0, whole)
                && (whole == network.length || ((address[whole] ^ network[whole]) & mask & 0xFF) == 0);
    }
}
