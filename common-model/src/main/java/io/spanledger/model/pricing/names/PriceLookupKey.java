package io.spanledger.model.pricing.names;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a call bought, and from whom.
 *
 * @param names the keys under which the model's price may be listed, best first
 * @param deploymentNames the same for a name of the operator's own, under which the model was asked for
 * @param billingProviders those who may have billed the call, likeliest first
 * @param resoldFrom the maker whose list price holds if the billing provider lists none
 */
public record PriceLookupKey(
        List<String> names,
        List<String> deploymentNames,
        List<String> billingProviders,
        @Nullable String resoldFrom) {

    private static final PriceLookupKey UNKNOWN = new PriceLookupKey(List.of(), List.of(), List.of(), null);

    /** What SDKs put in the place of a model that they were not told. */
    private static final Set<String> PLACEHOLDERS = Set.of("unknown", "undefined", "none", "null", "n/a");

    public static PriceLookupKey of(CallNames call) {
        ModelName request = parse(call.requestModel());
        ModelName response = parse(call.responseModel());
        String label = call.provider() == null ? null : BillingProviders.canonical(call.provider());
        ModelName answered = response != null ? response : request;
        if (answered == null) {
            return UNKNOWN;
        }
        ModelName asked = request != null ? request : answered;

        // A reply often drops the gateway or region of the request. But if it names another model, that one ran.
        boolean same = asked.stem().equals(answered.stem());
        List<String> names = answered.forms();
        if (same) {
            names = asked.hasOwnRate() ? join(asked, answered) : join(answered, asked);
        }
        List<String> deploymentNames = same || asked.impliedProvider() != null ? List.of() : asked.forms();

        String maker = BillingProviders.makerOfClosed(answered.stem());
        String host = host(label, asked, answered, maker);
        if (host != null) {
            return new PriceLookupKey(
                    names, deploymentNames, List.of(host), BillingProviders.isLocal(host) ? null : maker);
        }
        List<String> billingProviders = present(
                label,
                asked.route(),
                answered.route(),
                same ? asked.impliedProvider() : null,
                answered.impliedProvider(),
                maker);
        return new PriceLookupKey(names, deploymentNames, billingProviders, null);
    }

    /** The shortest input that can be read from the cache. OpenAI and Google cache nothing below 1,024 tokens. */
    public long minCachedInput() {
        boolean hasMinimum = names.stream()
                .map(BillingProviders::makerOfClosed)
                .anyMatch(maker -> BillingProviders.OPENAI.equals(maker) || BillingProviders.GOOGLE.equals(maker));
        return hasMinimum ? 1024 : 0;
    }

    /**
     * Whether the call may have gone to a provider that it does not name. One that SDKs have no client for is reached
     * through OpenAI's, and so its calls say "openai".
     */
    public boolean mayBeFrom(String provider) {
        return billingProviders.isEmpty()
                || (billingProviders.equals(List.of(BillingProviders.OPENAI)) && !BillingProviders.isKnown(provider));
    }

    /** A host in the name outranks the label, which is often just that of the client library. */
    private static @Nullable String host(
            @Nullable String label, ModelName asked, ModelName answered, @Nullable String maker) {
        List<String> mentioned = present(asked.route(), answered.route(), label);
        for (String seller : mentioned) {
            if (BillingProviders.isHost(seller)) {
                return seller;
            }
        }
        boolean claudeOnVertex =
                BillingProviders.ANTHROPIC.equals(maker) && mentioned.indexOf(BillingProviders.GOOGLE) == 0;
        return claudeOnVertex ? BillingProviders.GOOGLE : null;
    }

    private static @Nullable ModelName parse(@Nullable String sent) {
        return sent == null || PLACEHOLDERS.contains(ModelName.key(sent)) ? null : ModelName.parse(sent);
    }

    /** The forms that only one of the names has come first, as they are the more specific. */
    private static List<String> join(ModelName first, ModelName second) {
        return Stream.of(
                        first.forms().stream().filter(form -> !second.forms().contains(form)),
                        second.forms().stream().filter(form -> !first.forms().contains(form)),
                        first.forms().stream())
                .flatMap(forms -> forms)
                .distinct()
                .toList();
    }

    private static List<String> present(@Nullable String... billingProviders) {
        return Stream.of(billingProviders).filter(Objects::nonNull).distinct().toList();
    }
}
