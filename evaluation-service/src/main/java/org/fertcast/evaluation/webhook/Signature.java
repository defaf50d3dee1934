package org.fertcast.evaluation.webhook;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.fertcast.demography.core.BadInputException;

/** Signs a webhook message by the Standard Webhooks specification: HMAC-SHA256 of {@code id.timestamp.body}. */
final class Signature {
    static final String HOW_TO_MAKE = "echo whsec_$(openssl rand -base64 32)";

    private static final String ALGORITHM = "HmacSHA256";
    private static final String BASE64_PREFIX = "whsec_";
    private static final int SHORTEST_KEY = 16;

    private final SecretKeySpec key;

    /**
     * Derives the signing key from the secret. A secret that starts with {@code whsec_} continues with the key in
     * base64; for any other secret, its UTF-8 bytes are the key.
     */
    Signature(String secret) {
        byte[] bytes = isStandard(secret)
                ? decode(secret.substring(BASE64_PREFIX.length()))
                : secret.getBytes(StandardCharsets.UTF_8);
        if (bytes.length < SHORTEST_KEY) {
            throw new BadInputException("A webhook needs fertcast.webhook.secret, of " + SHORTEST_KEY
                    + " bytes or more. Make one with: " + HOW_TO_MAKE);
        }
        key = new SecretKeySpec(bytes, ALGORITHM);
    }

    /** Returns whether the secret has the standard form, from which Standard Webhooks libraries derive the same key. */
    static boolean isStandard(String secret) {
        return secret.startsWith(BASE64_PREFIX);
    }

    /** Returns the value of a message's signature header. The timestamp is in seconds since 1970. */
    String of(String id, long timestamp, String body) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(key);
            return "v1,"
                    + Base64.getEncoder()
                            .encodeToString(
                                    mac.doFinal((id + "." + timestamp + "." + body).getBytes(StandardCharsets.UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JDK has " + ALGORITHM, e);
        }
    }

    private static byte[] decode(String text) {
        try {
            return Base64.getDecoder().decode(text);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "fertcast.webhook.secret starts with " + BASE64_PREFIX + ", but base64 does not follow.", e);
        }
    }
}
