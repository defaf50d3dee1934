package org.fertcast.ingest.source;

import java.net.URI;
import org.fertcast.demography.core.BadInputException;

/** A file on the web that can be downloaded without a login form. */
record PlainRemote(String source, URI address) implements Remote {
    PlainRemote {
        // An unescaped slash in a password would move the rest of it into the path, which users are shown.
        if (address.getHost() == null || String.valueOf(address.getRawPath()).contains("@")) {
            throw new BadInputException("fertcast.sources." + source
                    + ".address has no host, or an @ in its path. Percent-encode special characters in a password.");
        }
    }

    @Override
    public WebSession.Page fetch(WebSession web, Validators known) {
        WebSession.Page page = web.get(address, known);
        if (page.isHtml()) {
            throw new CheckFailed(
                    WebSession.shown(address) + " answered with a web page and not with data. It may want a login.");
        }
        return page;
    }
}
