package org.fertcast.ingest.portal;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.fertcast.ingest.source.CheckFailed;
import org.fertcast.ingest.source.WebSession;
import org.fertcast.ingest.source.WebSession.Page;

/** Sends the calls for one table at the pace that the host allows, and repeats those that the host puts off. */
final class Connection {
    private static final int MOST_ATTEMPTS = 5;
    private static final int MOST_REDIRECTS = 5;
    private static final int LONGEST_QUOTE = 300;

    /** The wait before the second attempt if the host names none. It doubles with each further attempt. */
    private static final Duration FIRST_WAIT = Duration.ofSeconds(10);

    /** The longest wait that a host can ask for within a check. A longer one ends the check, and puts off the next. */
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);

    /** The wait after a refused login. It is long because repeating a wrong password can lock the account. */
    private static final Duration AFTER_REFUSED_LOGIN = Duration.ofDays(1);

    private final WebSession web;
    private final Map<String, String> headers;
    private final Secrets secrets;
    private final HostPace pace;
    private final Time time;
    private final Instant deadline;

    Connection(
            WebSession web, Map<String, String> headers, Secrets secrets, HostPace pace, Time time, Instant deadline) {
        this.web = web;
        this.headers = headers;
        this.secrets = secrets;
        this.pace = pace;
        this.time = time;
        this.deadline = deadline;
    }

    /** Sends a call, and returns the reply whatever its status, unless the host keeps putting the call off. */
    Page send(Call call) {
        return send(call, reply -> false);
    }

    /** Sends a call, and repeats it also while {@code askAgain} says that the portal is still preparing the data. */
    Page send(Call call, Predicate<Page> askAgain) {
        for (int attempt = 1; ; attempt++) {
            Page reply = follow(call);
            Optional<Duration> asked = reply.retryAfter(time.now());
            boolean limited = reply.status() == 429 || (reply.status() == 503 && asked.isPresent());
            boolean preparing = reply.status() == 202 || askAgain.test(reply);
            if (!limited && !preparing) {
                asked.filter(wait -> reply.status() >= 400).ifPresent(wait -> pace.block(call.address(), wait));
                return reply;
            }
            Duration wait = asked.orElse(FIRST_WAIT.multipliedBy(1L << (attempt - 1)));
            if (limited || asked.isPresent()) {
                pace.block(call.address(), wait);
            }
            if (attempt == MOST_ATTEMPTS
                    || wait.compareTo(LONGEST_WAIT) > 0
                    || time.now().plus(wait).isAfter(deadline)) {
                String cause = limited
                        ? "answered with status " + reply.status() + ", and wants fewer requests."
                        : "is still preparing the data, and says to ask again later.";
                throw failure(reply, cause, wait);
            }
            time.sleep(wait);
        }
    }

    /**
     * Sends a call for data that do not show their own end, such as CSV. If HTTP does not mark the end either, a broken
     * connection looks like it, so the call is sent again and both replies must be equally long.
     */
    Page sendForWhole(Call call) throws IOException {
        Page reply = send(call);
        if (reply.status() != 200 || marksEnd(reply)) {
            return reply;
        }
        Page again = send(call);
        if (again.status() == 200 && Files.size(again.body()) != Files.size(reply.body())) {
            throw new CheckFailed(WebSession.shown(reply.address())
                    + " sent two replies of different lengths to one request, so one may be cut short.");
        }
        return again;
    }

    static boolean marksEnd(Page reply) {
        return reply.headers().firstValue("Content-Length").isPresent()
                || reply.headers().firstValue("Transfer-Encoding").isPresent();
    }

    /** Returns the file with a reply's data, unpacked. A refusal, an empty reply and a web page are failures. */
    Path data(Page reply) throws IOException {
        Page plain = reply.status() == 200 ? unpacked(reply) : reply;
        requireData(plain);
        return plain.body();
    }

    /** Throws unless the reply has status 200 and a body that is not a web page. */
    void requireData(Page reply) throws IOException {
        if (reply.status() == 204 || (reply.status() == 200 && Files.size(reply.body()) == 0)) {
            throw failure(reply, "sent an empty reply.");
        }
        if (reply.status() == 206) {
            throw new CheckFailed(WebSession.shown(reply.address()) + " sent only a part of the table (status 206).");
        }
        if (reply.status() != 200) {
            throw reply.status() == 401
                    ? refusedLogin(reply)
                    : failure(reply, "answered with status " + reply.status() + ".");
        }
        if (reply.isHtml()) {
            throw failure(reply, "answered with a web page and not with data.");
        }
    }

    /** Returns a failure whose message has the address, the cause, and what the portal says about it. */
    CheckFailed failure(Page reply, String cause) {
        return failure(reply, cause, reply.retryAfter(time.now()).orElse(Duration.ZERO));
    }

    CheckFailed refusedLogin(Page reply) {
        return failure(reply, "refused the login. Check the source's credentials.", AFTER_REFUSED_LOGIN);
    }

    /** Notes the limit that the host of an address publishes: so many calls in so many seconds. */
    void limit(URI address, int calls, int seconds) {
        pace.allow(address, calls, seconds);
    }

    Path newFile() throws IOException {
        return web.newFile();
    }

    private Page unpacked(Page reply) throws IOException {
        return new Page(reply.address(), reply.status(), reply.headers(), Archives.unpack(reply.body(), newFile()));
    }

    private CheckFailed failure(Page reply, String cause, Duration wait) {
        // The secrets go before the text is cut, since a part of one would no longer be recognised.
        String said = secrets.removeFrom(ErrorText.of(reply))
                .replaceAll("[\\s\\p{Cntrl}]+", " ")
                .strip();
        String quote = said.length() > LONGEST_QUOTE ? said.substring(0, LONGEST_QUOTE) + "…" : said;
        return new CheckFailed(
                WebSession.shown(reply.address()) + " " + cause + (quote.isEmpty() ? "" : " It says: " + quote), wait);
    }

    /** Follows redirects within the server only, so that the headers and the body reach no other. */
    private Page follow(Call call) {
        Map<String, String> sent = new HashMap<>(call.headers());
        sent.putAll(headers);
        URI address = call.address();
        for (int hop = 0; hop <= MOST_REDIRECTS; hop++) {
            awaitTurn(address);
            Page reply = web.exchange(address, sent, call.body());
            if (!reply.isRedirect()) {
                return reply;
            }
            URI target = WebSession.redirect(reply);
            boolean keepsMethod = call.body() == null || reply.status() == 307 || reply.status() == 308;
            if (!keepsMethod || !server(target).equalsIgnoreCase(server(address))) {
                throw new CheckFailed(WebSession.shown(address) + " redirects to " + WebSession.shown(target)
                        + ". If the portal has moved, change the request's address.");
            }
            address = Parameters.of(target).at(call.address(), target.getRawPath());
        }
        throw new CheckFailed(WebSession.shown(call.address()) + " redirects more than " + MOST_REDIRECTS + " times.");
    }

    private static String server(URI address) {
        return address.getScheme() + "://" + address.getHost() + ":" + address.getPort();
    }

    private void awaitTurn(URI address) {
        while (!time.now().isAfter(deadline)) {
            HostPace.Wait wait = pace.tryTurn(address);
            if (wait.duration().isZero()) {
                return;
            }
            if (wait.asked() && wait.duration().compareTo(LONGEST_WAIT) > 0) {
                throw new CheckFailed(
                        address.getHost() + " has asked to get no request for another "
                                + wait.duration().toMinutes() + " minutes.",
                        wait.duration());
            }
            if (time.now().plus(wait.duration()).isAfter(deadline)) {
                break;
            }
            time.sleep(wait.duration());
        }
        throw new CheckFailed("At the pace that " + address.getHost()
                + " allows, the check takes more than twice fertcast.sources.timeout. Select less, or raise it.");
    }
}
