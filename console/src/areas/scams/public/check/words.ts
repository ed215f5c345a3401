import { bilingual } from "../../bilingual";

export const WORDS = bilingual(
  {
    title: "Check a message",
    lead: "Paste a text or an e-mail that worries you, and see if it matches a known scam. You need no account.",
    message: "The message",
    record: "Count this as a report, to warn others",
    kept: "A message that matches is only counted, with its numbers and links. Any other is kept 30 days for review, with the personal details that we can spot taken out.",
    notKept: "Nothing of this message will be kept.",
    submit: "Check this message",
    unreadable: "This message could not be read. Paste it again, as plain text.",
    matched: {
      wording: "This looks like a known scam",
      indicator: "This has a number or link seen in a scam",
    },
    why: {
      wording: "Its wording is close to that of the scam below.",
      indicator:
        "Its wording is new to us, but a number or link in it was seen in the scam below. A number can be faked or misused.",
    },
    stop: "Do not reply, pay, call its numbers or open its links.",
    unmatched: "No match. It could still be a scam",
    notSafe:
      "This message is not one that we know. That does not mean it is safe: new scams appear every day.",
    official:
      "Its numbers and links all belong to known organisations. A sender can still be faked, so reach them through their own app or a number that you already have.",
    counted: "Your report was counted. Thank you.",
    queued: "It was kept for review. Thank you.",
    found: "Numbers and links in your message",
    foundNote:
      "Being listed here says nothing against them. Look one up to see if it was reported.",
    similar: "Scams with some words in common",
    similarNote: "These are not matches. Real messages often use the same words.",
    call: "Got a call instead?",
    lookUp: "Look up a number, link or address",
    latest: "Latest alerts",
    allAlerts: "See all alerts, or sign up",
  },
  {
    title: "Vérifier un message",
    lead: "Collez un texto ou un courriel qui vous inquiète pour voir s’il correspond à une arnaque connue. Aucun compte n’est requis.",
    message: "Le message",
    record: "Compter comme un signalement, pour avertir les autres",
    kept: "Un message reconnu est seulement compté, avec ses numéros et ses liens. Tout autre est conservé 30 jours pour examen, sans les renseignements personnels que nous repérons.",
    notKept: "Rien de ce message ne sera conservé.",
    submit: "Vérifier ce message",
    unreadable: "Ce message est illisible. Collez-le de nouveau, en texte brut.",
    matched: {
      wording: "Cela ressemble à une arnaque connue",
      indicator: "Ce message contient un numéro ou un lien vu dans une arnaque",
    },
    why: {
      wording: "Son texte est proche de celui de l’arnaque ci-dessous.",
      indicator:
        "Son texte nous est inconnu, mais un de ses numéros ou liens a été vu dans l’arnaque ci-dessous. Un numéro peut être usurpé.",
    },
    stop: "Ne répondez pas, ne payez pas, n’appelez pas et n’ouvrez aucun lien.",
    unmatched: "Aucune correspondance. Une arnaque reste possible",
    notSafe:
      "Nous ne connaissons pas ce message. Cela ne veut pas dire qu’il est sans danger\u00a0: de nouvelles arnaques apparaissent chaque jour.",
    official:
      "Ses numéros et ses liens appartiennent tous à des organismes connus. Un expéditeur peut tout de même être usurpé\u00a0: passez par leur application ou par un numéro que vous avez déjà.",
    counted: "Votre signalement a été compté. Merci.",
    queued: "Il a été conservé pour examen. Merci.",
    found: "Numéros et liens dans votre message",
    foundNote:
      "Leur présence ici ne prouve rien contre eux. Cherchez-en un pour voir s’il a été signalé.",
    similar: "Arnaques ayant quelques mots en commun",
    similarNote:
      "Ce ne sont pas des correspondances. De vrais messages emploient souvent les mêmes mots.",
    call: "Vous avez plutôt reçu un appel?",
    lookUp: "Chercher un numéro, un lien ou une adresse",
    latest: "Dernières alertes",
    allAlerts: "Voir toutes les alertes ou s’abonner",
  },
);
