"""Creates the template's table, queues and bucket in the moto server at the given URL.

Needs boto3 and PyYAML, which come with moto.
"""

import sys
from pathlib import Path

import boto3
import yaml

ADMIN_TOKEN = "example-admin-token"
SENDER = "picket@example.com"
TABLE_PROPERTIES = ["BillingMode", "AttributeDefinitions", "KeySchema", "GlobalSecondaryIndexes"]


def create(endpoint: str) -> None:
    template = Path(__file__).parents[2] / "template.yaml"
    # This loader reads every scalar as text, whatever its tag.
    resources = yaml.load(template.read_text(), yaml.BaseLoader)["Resources"]
    session = boto3.Session("test", "test", region_name="us-east-1")
    aws = {name: session.client(name, endpoint_url=endpoint) for name in ["dynamodb", "s3", "sesv2", "sqs", "ssm"]}

    table = resources["Table"]["Properties"]
    aws["dynamodb"].create_table(TableName="picket", **{name: table[name] for name in TABLE_PROPERTIES})
    for resource in resources.values():
        if resource["Type"] == "AWS::SQS::Queue" and (name := resource["Properties"].get("QueueName")):
            aws["sqs"].create_queue(QueueName=name.replace("${AWS::StackName}", "picket"))
    aws["s3"].create_bucket(Bucket="picket-files")
    aws["sesv2"].create_email_identity(EmailIdentity=SENDER)
    aws["ssm"].put_parameter(Name="/picket/picket/PICKET_ADMIN_TOKEN", Type="SecureString", Value=ADMIN_TOKEN)


if __name__ == "__main__":
    create(sys.argv[1])
