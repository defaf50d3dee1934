package org.fertcast.ingest.source;

import java.net.URI;

/** A file that needs no login form. */
record PlainRemote(URI address) implements Remote {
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
