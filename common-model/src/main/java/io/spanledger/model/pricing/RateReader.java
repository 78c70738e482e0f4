package io.spanledger.model.pricing;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.money.Money;
import io.spanledger.model.text.Texts;
import java.math.BigDecimal;

/** Reads the figures of a price, in whatever format it came. An error names the entry and the field. */
public final class RateReader {
    private static final BigDecimal MAX_PER_MILLION = BigDecimal.valueOf(1_000_000);
    private static final BigDecimal MAX_THRESHOLD = BigDecimal.valueOf(1_000_000_000);
    private static final BigDecimal MAX_PER_UNIT = BigDecimal.valueOf(10_000);
    private static final BigDecimal MAX_MULTIPLIER = BigDecimal.valueOf(100);
    private static final int MAX_DIGITS = 100;

    private RateReader() {}

    public static BigDecimal perMillion(String entry, String field, JsonNode value) throws InvalidPrice {
        return rate(entry, field, value, 0);
    }

    /** Reads dollars for one token, and returns dollars for a million. */
    public static BigDecimal perToken(String entry, String field, JsonNode value) throws InvalidPrice {
        return rate(entry, field, value, 6);
    }

    /** Reads dollars for one of a unit that is not a token. */
    public static BigDecimal perUnit(String entry, String field, JsonNode value) throws InvalidPrice {
        return bounded(entry, field, value, MAX_PER_UNIT);
    }

    public static BigDecimal multiplier(String entry, String field, JsonNode value) throws InvalidPrice {
        return bounded(entry, field, value, MAX_MULTIPLIER);
    }

    /** The number of input tokens above which a tier applies. */
    public static long threshold(String entry, String field, JsonNode value) throws InvalidPrice {
        BigDecimal tokens = number(entry, field, value);
        if (tokens.compareTo(MAX_THRESHOLD) > 0 || tokens.stripTrailingZeros().scale() > 0) {
            throw new InvalidPrice(entry, field, "must be a whole number up to " + MAX_THRESHOLD + ", not " + tokens);
        }
        return tokens.longValue();
    }

    /** Without trailing zeros or an exponent, so that equal rates are equal objects. */
    public static BigDecimal plain(BigDecimal rate) {
        BigDecimal stripped = Money.round(rate).stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
    }

    private static BigDecimal bounded(String entry, String field, JsonNode value, BigDecimal max) throws InvalidPrice {
        BigDecimal number = number(entry, field, value);
        if (number.compareTo(max) > 0) {
            throw new InvalidPrice(entry, field, "must be at most " + max + ", not " + number);
        }
        return plain(number);
    }

    private static BigDecimal rate(String entry, String field, JsonNode value, int shift) throws InvalidPrice {
        BigDecimal rate = number(entry, field, value);
        if (rate.compareTo(MAX_PER_MILLION.movePointLeft(shift)) > 0) {
            throw new InvalidPrice(entry, field, "is absurd: " + rate + " is more than a dollar for each token");
        }
        return rate.signum() == 0 ? BigDecimal.ZERO : plain(rate.scaleByPowerOfTen(shift));
    }

    /** A number in quotes is accepted, since that is how careful clients keep a decimal exact. */
    private static BigDecimal number(String entry, String field, JsonNode value) throws InvalidPrice {
        if (value.isMissingNode() || value.isNull()) {
            throw new InvalidPrice(entry, field, "is required");
        }
        String text = value.asText().strip();
        if (text.length() > MAX_DIGITS) {
            throw notANumber(entry, field, value);
        }
        BigDecimal number;
        try {
            number = new BigDecimal(text);
        } catch (NumberFormatException e) {
            throw notANumber(entry, field, value);
        }
        if (number.signum() < 0) {
            throw new InvalidPrice(entry, field, "must not be negative, but is " + number);
        }
        return number;
    }

    private static InvalidPrice notANumber(String entry, String field, JsonNode value) {
        String shown = value.isContainerNode() ? "a list or an object" : '"' + Texts.clip(value.asText(), 40) + '"';
        return new InvalidPrice(entry, field, "must be a number such as 0.15, not " + shown);
    }
}
