use crate::choices::choices;

choices! {
    /// Whom a scam poses as, or what it offers.
    #[schema(as = ScamCategory)]
    Category, "a category" {
        CraIrs = "CRA_IRS" | "CRA" | "IRS" | "tax",
        Government = "GOVERNMENT",
        Bank = "BANK",
        Delivery = "DELIVERY",
        Toll = "TOLL",
        Telecom = "TELECOM",
        Utility = "UTILITY",
        Subscription = "SUBSCRIPTION",
        TechSupport = "TECH_SUPPORT",
        Emergency = "EMERGENCY" | "grandparent",
        Romance = "ROMANCE",
        Investment = "INVESTMENT" | "crypto",
        Job = "JOB" | "employment",
        Prize = "PRIZE" | "lottery",
        Extortion = "EXTORTION",
        Marketplace = "MARKETPLACE",
        Rental = "RENTAL",
        Loan = "LOAN",
        Recovery = "RECOVERY",
        Charity = "CHARITY",
        Other = "OTHER",
    }
}

impl Category {
    /// The Canadian Anti-Fraud Centre's category under which most such scams are filed.
    pub fn cafc_theme(self) -> Option<&'static str> {
        Some(match self {
            Self::CraIrs | Self::Government | Self::Utility | Self::Extortion => "Extortion",
            Self::Bank | Self::Delivery | Self::Toll | Self::Telecom | Self::Subscription => "Phishing",
            Self::TechSupport => "Service",
            Self::Emergency => "Emergency (Jail, Accident, Hospital, Help)",
            Self::Romance => "Romance",
            Self::Investment => "Investments",
            Self::Job => "Job",
            Self::Prize => "Prize",
            Self::Marketplace => "Vendor Fraud",
            Self::Rental => "Merchandise",
            Self::Loan => "Loan",
            Self::Recovery => "Recovery Pitch",
            Self::Charity => "Charity / Donation",
            Self::Other => return None,
        })
    }
}
