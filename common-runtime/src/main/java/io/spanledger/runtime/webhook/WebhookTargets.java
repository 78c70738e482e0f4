package io.spanledger.runtime.webhook;

import io.netty.util.NetUtil;
import java.math.BigInteger;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Keeps whoever may set a webhook from reaching into the server's own network. It looks no name up. */
public final class WebhookTargets {
    public static final String PRIVATE =
            "it is a loopback, private or link-local address, and SPANLEDGER_WEBHOOK_ALLOW_PRIVATE is not true";

    private static final List<Block> NOT_PUBLIC = Stream.of(
                    "0.0.0.0/8",
                    "10.0.0.0/8",
                    "100.64.0.0/10",
                    "127.0.0.0/8",
                    "169.254.0.0/16",
                    "172.16.0.0/12",
                    "192.0.0.0/24",
                    "192.168.0.0/16",
                    "198.18.0.0/15",
                    "224.0.0.0/3",
                    "2001::/32",
                    "2002::/16")
            .map(Block::of)
            .toList();
    private static final Block GLOBAL_IPV6 = Block.of("2000::/3");

    /** These stand for the IPv4 address in their last four bytes. */
    private static final List<Block> WRAPPING_IPV4 = List.of(Block.of("64:ff9b::/96"), Block.of("::ffff:0:0/96"));

    private WebhookTargets() {}

    private record Block(int bytes, BigInteger prefix, int free) {
        static Block of(String cidr) {
            byte[] base = NetUtil.createByteArrayFromIpAddressString(cidr.substring(0, cidr.indexOf('/')));
            int free = 8 * base.length - Integer.parseInt(cidr.substring(cidr.indexOf('/') + 1));
            return new Block(base.length, new BigInteger(1, base).shiftRight(free), free);
        }

        boolean holds(byte[] address) {
            return address.length == bytes
                    && new BigInteger(1, address).shiftRight(free).equals(prefix);
        }
    }

    /** Why the URL cannot be used, as far as its text tells. The sender checks the addresses of a name each time. */
    public static Optional<String> refusal(String url, boolean allowPrivate) {
        URI uri;
        try {
            uri = new URI(url);
        } catch (URISyntaxException e) {
            return Optional.of("it is not a URL");
        }
        if (!String.valueOf(uri.getScheme()).matches("(?i)https?")
                || uri.getHost() == null
                || uri.getPort() > 65_535
                || uri.getUserInfo() != null) {
            return Optional.of("it must be an http or https URL with a host, and without a user name");
        }
        String host = uri.getHost().toLowerCase(Locale.ROOT);
        byte[] literal = NetUtil.createByteArrayFromIpAddressString(host);
        // A host that ends in a number, or has a leading zero, is an address in a notation that resolvers read
        // differently.
        boolean internal = host.matches("0\\d[\\d.]*")
                || (literal != null ? !isPublic(literal) : host.matches("(.*\\.)?(localhost|\\d+|0x\\p{XDigit}+)\\.?"));
        return internal && !allowPrivate ? Optional.of(PRIVATE) : Optional.empty();
    }

    public static boolean isPublic(byte[] address) {
        if (WRAPPING_IPV4.stream().anyMatch(block -> block.holds(address))) {
            return isPublic(Arrays.copyOfRange(address, 12, 16));
        }
        return (address.length == 4 || GLOBAL_IPV6.holds(address))
                && NOT_PUBLIC.stream().noneMatch(block -> block.holds(address));
    }
}
