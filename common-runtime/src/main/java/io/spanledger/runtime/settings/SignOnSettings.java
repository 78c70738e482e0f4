package io.spanledger.runtime.settings;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.Optional;

/** Single sign-on at the provider of {@link ServerSettings#oidcUrl}. Only the query service uses it. */
@ConfigMapping(prefix = "spanledger.oidc")
public interface SignOnSettings {
    @Setting(
            value =
                    "Turns [single sign-on](access.md#single-sign-on) on: Spanledger's client id at the provider in `SPANLEDGER_OIDC_URL`",
            unset = "Off")
    Optional<String> clientId();

    @Setting(value = "The client secret for `SPANLEDGER_OIDC_CLIENT_ID`", unset = "A public client, with PKCE alone")
    Optional<String> clientSecret();

    @Setting(
            "[Who may sign in](access.md#who-gets-which-role), and with which role and projects, as a JSON list of rules")
    Optional<String> rules();

    @Setting(
            value = "The claim that lists a person's groups. Dots lead into a nested one, as in `realm_access.roles`",
            unset = "`groups`")
    Optional<String> groupsClaim();

    @Setting(
            value = "The scopes to ask for, with blanks between. `openid` is always added",
            unset = "`email profile`, and `groups` if a rule needs it and the provider offers it")
    Optional<String> scopes();

    @Setting(
            "Whether an e-mail address counts although the provider does not say that it is verified. Set it only if people cannot choose their own address there")
    @WithDefault("false")
    boolean trustEmails();

    @Setting(value = "How long a person stays signed in", max = 7_776_000)
    @WithDefault("43200")
    int sessionSeconds();
}
