AWSTemplateFormatVersion: "2010-09-09"
Description: A role that CloudFormation takes to deploy Picket. Give its ARN to sam deploy --role-arn.

Parameters:
  StackName:
    Type: String
    Description: The name that Picket's stack will have. Keep it under 12 characters, or generated names are cut.
    Default: picket

Resources:
  Role:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - { Effect: Allow, Principal: { Service: cloudformation.amazonaws.com }, Action: sts:AssumeRole }
      Policies:
        - PolicyName: Deploy
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              # It can write the stack's roles, so whoever may pass it to CloudFormation is as good as an admin.
              - Effect: Allow
                Action: [cloudformation:*, cloudwatch:*, dynamodb:*, events:*, iam:*, lambda:*, logs:*, s3:*, sns:*, sqs:*]
                Resource:
                  - !Sub arn:${AWS::Partition}:cloudformation:${AWS::Region}:${AWS::AccountId}:stack/${StackName}-*
                  - !Sub arn:${AWS::Partition}:cloudwatch:${AWS::Region}:${AWS::AccountId}:alarm:${StackName}-*
                  - !Sub arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${StackName}-*
                  - !Sub arn:${AWS::Partition}:events:${AWS::Region}:${AWS::AccountId}:rule/${StackName}-*
                  - !Sub arn:${AWS::Partition}:iam::${AWS::AccountId}:policy/${StackName}-*
                  - !Sub arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${StackName}-*
                  - !Sub arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${StackName}-*
                  - !Sub arn:${AWS::Partition}:logs:${AWS::Region}:${AWS::AccountId}:log-group:${StackName}-*
                  - !Sub arn:${AWS::Partition}:s3:::${StackName}-*
                  - !Sub arn:${AWS::Partition}:sns:${AWS::Region}:${AWS::AccountId}:${StackName}-*
                  - !Sub arn:${AWS::Partition}:sqs:${AWS::Region}:${AWS::AccountId}:${StackName}-*
              # These have no name that starts with the stack's.
              - Effect: Allow
                Action:
                  - apigateway:*
                  - cloudwatch:*Dashboard*
                  - cloudwatch:DescribeAlarms
                  - lambda:*EventSourceMapping*
                  - lambda:TagResource
                  - logs:Describe*
                  - ses:*ConfigurationSet*
                Resource: "*"
              - Effect: Allow
                Action: cloudformation:CreateChangeSet
                Resource: !Sub arn:${AWS::Partition}:cloudformation:${AWS::Region}:aws:transform/Serverless-2016-10-31
              - Effect: Allow
                Action: s3:GetObject
                Resource: !Sub arn:${AWS::Partition}:s3:::aws-sam-cli-managed-*/*

Outputs:
  Arn:
    Value: !GetAtt Role.Arn
