package org.fertcast.ingest.source;

import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/**
 * Logs in to the Human Fertility Database's site and downloads its data. Without a valid login, the site answers a
 * download with a web page and status 200.
 */
final class HfdSite implements Remote {
    private static final String LOGIN = "/Account/Login";
    private static final Pattern AGREEMENT = Pattern.compile("(?i)user\\W?agreement");
    private static final String TOKEN = "__RequestVerificationToken";

    /** The wait after a refused login. It is long because repeating a wrong password can lock the account. */
    private static final Duration AFTER_REFUSAL = Duration.ofDays(1);

    private final URI site;
    private final String file;
    private final String email;
    private final String password;

    HfdSite(URI site, String file, String email, String password) {
        this.site = site;
        this.file = file;
        this.email = email;
        this.password = password;
    }

    @Override
    public URI address() {
        return site.resolve(file);
    }

    @Override
    public WebSession.Page fetch(WebSession web, Validators known) {
        logIn(web);
        WebSession.Page page = web.get(address(), known);
        if (page.isHtml()) {
            if (asksForAgreement(page)) {
                throw needsAgreement();
            }
            throw asksForPassword(page)
                    ? refused()
                    : changed(WebSession.shown(address()) + " is a web page and not data");
        }
        return page;
    }

    private void logIn(WebSession web) {
        URI login = site.resolve(LOGIN);
        WebSession.Page form = web.get(login, Validators.NONE);
        Element token = Jsoup.parse(form.text())
                .selectFirst("form:has(input[name=Email]):has(input[name=Password]) input[name=" + TOKEN + "]");
        if (token == null) {
            throw changed("its login form is not as expected");
        }
        WebSession.Page answer = web.post(
                login, String.join("&", field("Email", email), field("Password", password), field(TOKEN, token.val())));

        if (answer.status() >= 400 || asksForPassword(answer)) {
            throw refused();
        }
    }

    /**
     * Returns whether the page asks the user to accept the user agreement. Only the page's address, title and headings
     * count, because other pages link to the agreement and the login form may mention it.
     */
    private static boolean asksForAgreement(WebSession.Page page) {
        String headings = Jsoup.parse(page.text()).select("title, h1, h2, h3").text();
        return !asksForPassword(page)
                && (AGREEMENT.matcher(String.valueOf(page.address().getPath())).find()
                        || AGREEMENT.matcher(headings).find());
    }

    private CheckFailed needsAgreement() {
        return new CheckFailed("The HFD site wants its user agreement accepted. Log in at " + WebSession.shown(site)
                + " in a browser and accept it, then check this source again (POST /api/sources/hfd/check).");
    }

    private static boolean asksForPassword(WebSession.Page page) {
        return Jsoup.parse(page.text()).selectFirst("input[name=Password]") != null;
    }

    private static String field(String name, String value) {
        return name + "=" + URLEncoder.encode(value, StandardCharsets.UTF_8);
    }

    private static CheckFailed refused() {
        return new CheckFailed(
                "The HFD site refused the login. Check fertcast.sources.hfd.email and fertcast.sources.hfd.password.",
                AFTER_REFUSAL);
    }

    private static CheckFailed changed(String how) {
        return new CheckFailed(
                "The HFD site's layout has changed: " + how + ". Download the files by hand and import them.");
    }
}
