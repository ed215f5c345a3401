import { bilingual } from "../../bilingual";

export const WORDS = bilingual(
  {
    title: "Look up a number or link",
    lead: "See if a phone number, link, e-mail address or crypto wallet has been reported. Your search is not stored.",
    query: "Number, link, e-mail address or wallet",
    submit: "Look up",
    empty: "Type what you want to look up.",
    unreadable:
      "We could not read that. Type one phone number with its area code, or one link, e-mail address or wallet.",
    readAs: "Searched for:",
    standings: {
      confirmed: {
        title: "This has been seen in scams",
        text: "Do not call it, open it, write to it or send money to it.",
      },
      unconfirmed: {
        title: "Reported, but not confirmed",
        text: "Too few people have reported this to draw a conclusion. It may be a mistake, or belong to somebody innocent.",
      },
      contested: {
        title: "This record is contested",
        text: "Somebody says that this is theirs and that the record is wrong. Until that is reviewed, treat it as unproven and stay careful.",
      },
      official: {
        title: "This belongs to a known organisation",
        text: "That does not prove that a call or message came from them. Contact them yourself, through their app or a number that you already have.",
      },
      shared: {
        title: "Anybody can use this service",
        text: "Honest people and scammers both use it, so it has no record of its own. Look up the whole link or address instead.",
      },
      unknown: {
        title: "No record. It could still be a scam",
        text: "Nothing is recorded about this here. That does not mean it is safe: scammers change numbers and links often.",
      },
    },
    faked:
      "Caller ID and sender addresses can be faked. The real owner may have nothing to do with what you received.",
    ofHost: "This record is for the whole site, not for this one link:",
    record: "What was reported",
    inactive: "Not seen lately",
    listed: "It was listed by this site’s administrators.",
    regions: (names: string) => `Reported from: ${names}`,
    campaigns: "Scams that it was seen in",
    allegedCampaigns: "Scams named in the reports",
    roles: { primary: "Main scam", associated: "Associated" },
    related: "Related numbers and links",
    relationships: {
      same_actor: "same message and site",
      co_reported: "in the same message",
      same_campaign: "in the same scam",
    },
    community: "Recent reports",
    communityNote:
      "Not verified. A quotation is a visitor’s comment, or the known wording that their message resembled.",
    latestOf: (reports: string, latest: string) => `${reports}, most recently on ${latest}`,
    shareTitle: "Seen in scams",
    add: "Do you know more?",
    report: "Report this",
    comment: "What happened? (optional)",
    commentNote:
      "Up to 280 characters. It may be shown publicly, so leave out names and personal details.",
    sendReport: "Send report",
    badReport: "This report could not be taken. Shorten the comment, and try again.",
    counted: "Your report was counted. Thank you.",
    notCounted:
      "This report was not counted. Your network has reported it in the last 30 days, or its record was removed after review.",
    contest: "This is mine",
    reason: "Why is this record wrong?",
    reasonNote: "Only this site’s administrators will read it.",
    noReason: "Say why the record is wrong.",
    contact: "Your e-mail address (optional)",
    contactNote: "For questions. It is deleted once they have decided.",
    sendContest: "Contest this record",
    badContest: "This could not be sent. Check the e-mail address, and try again.",
    gone: "This record no longer exists.",
    contestSent: "Your objection was sent. The record is marked as contested until it is reviewed.",
  },
  {
    title: "Chercher un numéro ou un lien",
    lead: "Voyez si un numéro de téléphone, un lien, une adresse courriel ou un portefeuille de cryptomonnaie a été signalé. Votre recherche n’est pas conservée.",
    query: "Numéro, lien, adresse courriel ou portefeuille",
    submit: "Chercher",
    empty: "Saisissez ce que vous cherchez.",
    unreadable:
      "Nous n’avons pas pu lire cela. Saisissez un seul numéro avec son indicatif régional, ou un seul lien, courriel ou portefeuille.",
    readAs: "Recherche\u00a0:",
    standings: {
      confirmed: {
        title: "Déjà vu dans des arnaques",
        text: "N’appelez pas, n’ouvrez pas, n’écrivez pas et n’envoyez pas d’argent.",
      },
      unconfirmed: {
        title: "Signalé, mais non confirmé",
        text: "Trop peu de personnes l’ont signalé pour conclure. Il peut s’agir d’une erreur, ou d’une personne qui n’a rien à se reprocher.",
      },
      contested: {
        title: "Cette fiche est contestée",
        text: "Une personne affirme en être titulaire et dit que la fiche est erronée. D’ici l’examen, rien n’est prouvé, mais la prudence s’impose.",
      },
      official: {
        title: "Cela appartient à un organisme connu",
        text: "Cela ne prouve pas que l’appel ou le message venait de lui. Joignez-le vous-même, par son application ou à un numéro que vous avez déjà.",
      },
      shared: {
        title: "Tout le monde peut utiliser ce service",
        text: "Gens honnêtes et fraudeurs s’en servent; il n’a donc pas de fiche. Cherchez plutôt l’adresse ou le lien au complet.",
      },
      unknown: {
        title: "Aucune fiche. Une arnaque reste possible",
        text: "Nous n’avons rien à ce sujet. Cela ne veut pas dire que c’est sans danger\u00a0: les fraudeurs changent souvent de numéro et de lien.",
      },
    },
    faked:
      "Le numéro affiché et l’adresse de l’expéditeur peuvent être usurpés. Leur vrai titulaire n’y est peut-être pour rien.",
    ofHost: "Cette fiche porte sur tout le site, et non sur ce seul lien\u00a0:",
    record: "Ce qui a été signalé",
    inactive: "Pas vu récemment",
    listed: "Cette fiche a été créée par l’administration du site.",
    regions: (names) => `Provenance des signalements\u00a0: ${names}`,
    campaigns: "Arnaques où on l’a vu",
    allegedCampaigns: "Arnaques nommées dans les signalements",
    roles: { primary: "Arnaque principale", associated: "Arnaque associée" },
    related: "Numéros et liens associés",
    relationships: {
      same_actor: "même message et même site",
      co_reported: "dans le même message",
      same_campaign: "dans la même arnaque",
    },
    community: "Signalements récents",
    communityNote:
      "Non vérifiés. Une citation est un commentaire du public, ou le texte connu auquel le message ressemblait.",
    latestOf: (reports, latest) => `${reports}, dont le dernier le ${latest}`,
    shareTitle: "Déjà vu dans des arnaques",
    add: "Vous en savez plus?",
    report: "Signaler",
    comment: "Que s’est-il passé? (facultatif)",
    commentNote:
      "Jusqu’à 280 caractères. Ce texte pourrait être publié\u00a0: n’y mettez ni nom ni renseignement personnel.",
    sendReport: "Envoyer le signalement",
    badReport: "Ce signalement n’a pas pu être reçu. Raccourcissez le commentaire et réessayez.",
    counted: "Votre signalement a été compté. Merci.",
    notCounted:
      "Ce signalement n’a pas été compté. Votre réseau en a déjà fait un depuis 30 jours, ou la fiche a été retirée après examen.",
    contest: "C’est à moi",
    reason: "Pourquoi cette fiche est-elle erronée?",
    reasonNote: "Seule l’administration du site lira votre réponse.",
    noReason: "Expliquez pourquoi la fiche est erronée.",
    contact: "Votre adresse courriel (facultatif)",
    contactNote: "En cas de questions. Elle est supprimée une fois la décision prise.",
    sendContest: "Contester cette fiche",
    badContest: "L’envoi a échoué. Vérifiez l’adresse courriel et réessayez.",
    gone: "Cette fiche n’existe plus.",
    contestSent:
      "Votre contestation a été envoyée. La fiche est marquée comme contestée jusqu’à son examen.",
  },
);
