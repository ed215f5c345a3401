import { bilingual } from "../../bilingual";

/** The banks whose name in the API is not the one to show. */
export const BANK_NAMES = bilingual<Partial<Record<string, string>>>(
  { "credit union": "A credit union" },
  { "credit union": "Une caisse populaire", "National Bank": "Banque Nationale" },
);

export const WORDS = bilingual(
  {
    signUp: "Get alerts",
    signUpLead: "Hear when a scam spreads where you live. You need no account.",
    open: "Sign up",
    another: "Sign up another way",
    province: "Your province or territory",
    choose: "Choose one",
    noProvince: "Choose your province or territory.",
    carrier: "Phone carrier (optional)",
    allCarriers: "All carriers",
    bank: "Bank (optional)",
    allBanks: "All banks",
    age: "Age (optional)",
    allAges: "All ages",
    optional: "Leave one on “All” to hear about the scams aimed at any of them.",
    frequency: "How often",
    frequencies: { instant: "Right away", daily: "Once a day", weekly: "Once a week" },
    language: "Language of the alerts",
    channel: "How to tell you",
    channels: { email: "By e-mail", push: "In this browser", telegram: "On Telegram" },
    stored: {
      email:
        "We store these choices and your e-mail address, and no name. Unsubscribing deletes them.",
      push: "We store these choices and an address that your browser makes for notifications, and no name. Unsubscribing deletes them.",
      telegram:
        "We store these choices and your Telegram chat’s number, and no name. Unsubscribing deletes them.",
    },
    email: "E-mail address",
    badEmail: "Type an e-mail address, such as name@example.com.",
    localMail:
      "This site is not set up to send e-mail. Its messages stay on the server, where only its operator can read them.",
    submit: "Sign up for alerts",
    unsupported: "This browser cannot show these notifications. Choose another way to be told.",
    denied:
      "Notifications are not allowed for this site. Allow them in your browser’s settings, or choose another way to be told.",
    pushFailed:
      "This browser could not set up notifications. Try again, or choose another way to be told.",
    mailed: "Check your e-mail",
    mailedTo: (address: string) =>
      `We wrote to ${address}. Open the link in that message to confirm; no alert is sent until you do.`,
    savedLocally: "The confirmation was not sent",
    telegramStep: "One more step",
    telegramText: "Open this link within two days, and press Start.",
    telegramLink: "Open Telegram",
    pushOn: "This browser gets alerts",
    manageLink: "Change them or unsubscribe",
    manage: "Your alerts",
    noToken: "This link is incomplete",
    noTokenText:
      "To change your alerts or unsubscribe, open the whole link in any message that we sent you.",
    unknown: "There is no subscription for this link",
    unknownText: "It was cancelled, or was not confirmed in time. No alerts are sent for it.",
    toAlerts: "Go to the alerts",
    pending: "Confirm your subscription",
    pendingText: (address: string) =>
      `Alerts will go to ${address} once you confirm. If you did not ask for them, just close this page.`,
    pendingTelegram: "Open the Telegram link from your sign-up, and press Start.",
    confirm: "Confirm",
    active: "Your alerts are on",
    activeText: {
      email: (address: string) => `They go to ${address}.`,
      push: () => "They come as browser notifications.",
      telegram: () => "They come on Telegram.",
    },
    preferences: "Preferences",
    save: "Save changes",
    saved: "Your changes were saved.",
    leave: "Stop the alerts",
    leaveText: "This deletes your subscription and everything stored with it.",
    unsubscribe: "Unsubscribe",
    left: "You are unsubscribed",
    leftText: "Your subscription and everything stored with it have been deleted.",
  },
  {
    signUp: "Recevoir les alertes",
    signUpLead: "Sachez quand une arnaque circule chez vous. Aucun compte n’est requis.",
    open: "S’abonner",
    another: "S’abonner autrement",
    province: "Votre province ou territoire",
    choose: "Choisir",
    noProvince: "Choisissez votre province ou territoire.",
    carrier: "Fournisseur de téléphonie (facultatif)",
    allCarriers: "Tous les fournisseurs",
    bank: "Institution financière (facultatif)",
    allBanks: "Toutes les institutions",
    age: "Âge (facultatif)",
    allAges: "Tous les âges",
    optional: "Un choix laissé à «\u00a0Tous\u00a0» n’écarte aucune alerte.",
    frequency: "Fréquence",
    frequencies: {
      instant: "Sans délai",
      daily: "Une fois par jour",
      weekly: "Une fois par semaine",
    },
    language: "Langue des alertes",
    channel: "Comment vous avertir",
    channels: { email: "Par courriel", push: "Dans ce navigateur", telegram: "Sur Telegram" },
    stored: {
      email:
        "Nous conservons ces choix et votre adresse courriel, mais aucun nom. Le désabonnement les supprime.",
      push: "Nous conservons ces choix et une adresse de notification créée par votre navigateur, mais aucun nom. Le désabonnement les supprime.",
      telegram:
        "Nous conservons ces choix et le numéro de votre conversation Telegram, mais aucun nom. Le désabonnement les supprime.",
    },
    email: "Adresse courriel",
    badEmail: "Saisissez une adresse courriel, comme nom@example.com.",
    localMail:
      "Ce site n’est pas configuré pour envoyer des courriels. Ses messages restent sur le serveur, où seul son exploitant peut les lire.",
    submit: "S’abonner aux alertes",
    unsupported: "Ce navigateur ne peut pas afficher ces notifications. Choisissez un autre moyen.",
    denied:
      "Les notifications ne sont pas autorisées pour ce site. Autorisez-les dans les réglages du navigateur, ou choisissez un autre moyen.",
    pushFailed:
      "Ce navigateur n’a pas pu activer les notifications. Réessayez, ou choisissez un autre moyen.",
    mailed: "Consultez vos courriels",
    mailedTo: (address) =>
      `Nous avons écrit à ${address}. Ouvrez le lien de ce message pour confirmer; aucune alerte n’est envoyée d’ici là.`,
    savedLocally: "La confirmation n’a pas été envoyée",
    telegramStep: "Une dernière étape",
    telegramText: "Ouvrez ce lien d’ici deux jours et appuyez sur Démarrer.",
    telegramLink: "Ouvrir Telegram",
    pushOn: "Ce navigateur reçoit les alertes",
    manageLink: "Les modifier ou se désabonner",
    manage: "Vos alertes",
    noToken: "Ce lien est incomplet",
    noTokenText:
      "Pour modifier vos alertes ou vous désabonner, ouvrez le lien complet dans un de nos messages.",
    unknown: "Aucun abonnement ne correspond à ce lien",
    unknownText:
      "Il a été annulé, ou n’a pas été confirmé à temps. Il ne donne lieu à aucune alerte.",
    toAlerts: "Aller aux alertes",
    pending: "Confirmez votre abonnement",
    pendingText: (address) =>
      `Les alertes seront envoyées à ${address} après votre confirmation. Si vous ne les avez pas demandées, fermez simplement cette page.`,
    pendingTelegram: "Ouvrez le lien Telegram obtenu à l’inscription et appuyez sur Démarrer.",
    confirm: "Confirmer",
    active: "Vos alertes sont activées",
    activeText: {
      email: (address) => `Elles sont envoyées à ${address}.`,
      push: () => "Elles arrivent par notification du navigateur.",
      telegram: () => "Elles arrivent sur Telegram.",
    },
    preferences: "Préférences",
    save: "Enregistrer",
    saved: "Vos modifications sont enregistrées.",
    leave: "Arrêter les alertes",
    leaveText: "Votre abonnement et tout ce qui s’y rattache seront supprimés.",
    unsubscribe: "Se désabonner",
    left: "Votre désabonnement est fait",
    leftText: "Votre abonnement et tout ce qui s’y rattache ont été supprimés.",
  },
);
